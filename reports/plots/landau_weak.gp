eval find_max_degree
least = 1e-6
eval log_y
set key maxrows 2
set xlabel time_t
set ylabel '|E_x| in the perturbed mode'
plot for [r=1:max_degree] data using 'time':(at_degree(r, lifted(column('amplitude')))) \
         with lines lt r dt r title degree_title(r), \
     for [r=1:max_degree] data using 'time':(at_degree(r, column('amplitude_theory'))) with lines lt ink lw 0.6 notitle, \
     keyentry with lines lt ink lw 0.6 title 'theory'
