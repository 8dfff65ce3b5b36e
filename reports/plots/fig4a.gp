set xlabel 'x'
set ylabel 'v_x'
set xrange [-pi:pi]
plot data using 'unsplit_x':'unsplit_vx' with points lt 2 pt 6 ps 0.7 lw 0.8 title 'unsplit', \
     data using 'split_x':'split_vx' with points lt 1 ps 0.3 title 'split at knots'
