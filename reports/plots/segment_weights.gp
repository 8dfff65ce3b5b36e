eval page(520)
set multiplot layout 2,2
set xrange [-0.5:7.5]
set yrange [0:0.55]
set ytics 0.2
set style fill solid 0.85 border lc rgb 'white'
set key inside top right vertical samplen 1 font ',11'
set label 1 '' at graph 0.03, 0.93
do for [r=1:4] {
    set label 1 degree_title(r)
    set xlabel (r > 2 ? 'node' : ' ')
    set ylabel (r % 2 ? 'weight' : ' ')
    plot for [m=3:1:-1] data using 'node':(column('segment') == m ? at_degree(r, column('stacked')) : NaN):(0.8) \
             with boxes lt m notitle, \
         for [m=1:3] NaN with boxes lt m title (r == 2 ? sprintf('segment %d', m) : '')
}
unset multiplot
