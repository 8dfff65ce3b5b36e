eval find_max_degree
least = 1e-17
eval log_y
set key maxrows 2
set xlabel time_t
set ylabel '|relative energy drift|'
plot for [r=1:max_degree] data using 'time':(at_degree(r, lifted(column('unsplit_drift')))) \
         with lines lt r dt r title degree_title(r), \
     for [r=1:max_degree] data using 'time':(at_degree(r, lifted(column('split_drift')))) \
         with points lt r ps 0.3 notitle, \
     keyentry with lines lt ink title 'unsplit', \
     keyentry with points lt ink pt 7 ps 0.4 title 'split'
