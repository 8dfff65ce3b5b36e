least = 1e-17
eval log_y
set key maxrows 2
set xlabel time_t
set ylabel '|relative energy drift|'
plot for [r=1:4] data using 'time':(at_degree(r, lifted(column('unsplit_drift')))) \
         with lines lt r dt r title degree_title(r), \
     for [r=1:4] data using 'time':(at_degree(r, lifted(column('split_drift')))) \
         with points lt r ps 0.3 notitle, \
     keyentry with lines lt 5 title 'unsplit', \
     keyentry with points lt 5 pt 7 ps 0.4 title 'split'
