eval find_max_degree
least = 1e-17
eval log_y
set xrange [0.5:16.5]
set key maxrows 2
set xlabel 'Gauss points'
set ylabel '|chain-rule residual|'
plot for [r=1:max_degree] data using 'points':(at_degree(r, lifted(column('split_residual')))) \
         with linespoints lt r title degree_title(r).', split', \
     for [r=1:max_degree] data using 'points':(at_degree(r, lifted(column('unsplit_residual')))) \
         with lines lt r dt 2 notitle, \
     keyentry with lines lt ink dt 2 title 'unsplit'
