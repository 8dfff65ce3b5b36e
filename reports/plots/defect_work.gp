stats data using 'degree' name 'DEGREE' nooutput
panels = int(DEGREE_max - DEGREE_min) + 1
eval full_width(0.15 + 0.22 * panels)
eval time_axis
set multiplot layout panels,1 margins 0.22, 0.96, 0.12, 0.88 spacing 0, 0.05
set format y '%.0t × 10^{%T}'
do for [r=int(DEGREE_min):int(DEGREE_max)] {
    stats [*:*][*:*] data using (at_degree(r, abs(column('delta_total_energy')))) nooutput
    step = 10.**floor(log10(STATS_max))
    step = step * floor(STATS_max / step)
    set yrange [-1.05 * STATS_max:1.05 * STATS_max]
    set ytics ('0' 0, step, -step)
    set ylabel degree_title(r)
    set xlabel (r == DEGREE_max ? time_t : '')
    set format x (r == DEGREE_max ? '%g' : '')
    if (r == DEGREE_min) { set key at screen 0.55, 0.94 center } else { unset key }
    plot data using 'time':(at_degree(r, column('delta_total_energy'))) with lines lt 2 lw 1 \
             title 'energy gained, Δ'.italic('K').' + Δ'.italic('W'), \
         data using 'time':(at_degree(r, column('A_chain_work_defect'))) with points lt 1 ps 0.22 title 'work of the defect'
}
unset multiplot
