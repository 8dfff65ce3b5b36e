eval find_max_degree
set xlabel time_t
set ylabel 'velocity'
set yrange [-1.2:1.2]
plot for [r=1:max_degree] for [name in 'vx_theory vy_theory'] data using 'time':(at_degree(r, column(name))) \
         with lines lt ink lw 0.8 notitle, \
     data using 'time':'vx' with points lt 1 title 'v_x', \
     data using 'time':'vy' with points lt 2 title 'v_y', \
     keyentry with lines lt ink title 'theory'
