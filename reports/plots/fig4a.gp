eval panel
set xlabel italic('x')
set ylabel italic('v').'_'.italic('x')
set xrange [-pi:pi]
set xtics ('−π' -pi, '0' 0, 'π' pi)
set ytics 0.4
plot data using 'unsplit_x':'unsplit_vx' with points lt 2 pt 6 ps 0.9 lw 0.8 title unsplit, \
     data using 'split_x':'split_vx' with points lt 1 ps 0.3 title split
