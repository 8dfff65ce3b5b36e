eval panel
set xlabel time_t
set ylabel 'Picard iterations'
set yrange [0:6<*]
set ytics 1
plot data using 'time':'unsplit_sweeps' with points lt 2 pt 6 ps 0.9 lw 0.5 title unsplit, \
     data using 'time':'split_sweeps' with steps lt 1 lw 1.2 title split
