# The axis reaches past the solver's tolerance, with which the paper's caption compares the residuals.
eval in_paper(0.7, 0.68)
least = 1e-20
eval log_y
set yrange [least:3e-10]
set ytics least, 1000
set xtics 10
set xlabel time_t
set ylabel 'RMS residual'
set key at screen 0.57, 0.9 center bottom vertical maxrows 1 samplen 2 width 0
set label 2 tolerance at graph 0.5, first picard_tol center offset 0, 0.6
set multiplot layout 1,2 margins (in_print ? 0.185 : 0.16), 0.968, 0.16, 0.88 spacing 0.07, 0
size(name) = column('step') == 0 ? NaN : lifted(column(name))
do for [law in 'gauss gauge'] {
    symbol = italic(law eq 'gauss' ? 'R' : 'G').'@^'.italic('n').'_'.italic('h')
    set label 1 (law eq 'gauss' ? "Gauss's law, " : 'Lorenz gauge, ').symbol at graph 0.5, first 1e-13 center front
    plot data using 'time':(size('unsplit_'.law.'_rms')) with lines lt 2 lw 2.4 title unsplit, \
         data using 'time':(size('split_'.law.'_rms')) with lines lt 1 lw 1 title split, \
         picard_tol with lines lt ink dt 2 notitle
    unset key
    unset ylabel
    set format y ''
}
unset multiplot
