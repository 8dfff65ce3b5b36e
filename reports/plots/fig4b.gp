set xlabel 'time'
set ylabel 'Picard sweeps'
set yrange [0:7<*]
set ytics 1
plot data using 'time':'unsplit_sweeps' with points lt 2 pt 6 ps 0.5 lw 0.4 title 'unsplit', \
     data using 'time':'split_sweeps' with steps lt 1 title 'split at knots'
