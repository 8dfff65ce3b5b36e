eval find_max_degree
least = 1e-4
eval log_y
set xlabel time_t
set ylabel '|E_x| in the perturbed mode'
plot for [r=1:max_degree] data using 'time':(at_degree(r, lifted(column('amplitude')))) \
         with lines lt r dt r lw 1.1 title degree_title(r)
