eval find_max_degree
rows = (max_degree + 1) / 2
eval full_width(0.81)
set multiplot layout rows,2 margins 0.11, 0.98, 0.11, 0.91 spacing 0.08, 0.08
set xrange [-0.5:7.5]
set yrange [0:0.62]
set ytics 0.2
set style fill solid 0.85 border lc rgb 'white'
set key at screen 0.55, 0.93 center bottom vertical maxrows 1 samplen 1.5
shades = '#0072B2 #E69F00 #202020' # which differ in grey too
do for [r=1:max_degree] {
    set label 1 degree_title(r) at graph 0.03, 0.93
    set xlabel (r + 2 > max_degree ? 'node' : '')
    set ylabel (r % 2 ? 'weight' : '')
    plot for [m=3:1:-1] data using 'node':(column('segment') == m ? at_degree(r, column('stacked')) : NaN):(0.8) \
             with boxes lc rgb word(shades, m) notitle, \
         for [m=1:3] keyentry with boxes lc rgb word(shades, m) title sprintf('segment %d', m)
    unset key
}
unset multiplot
