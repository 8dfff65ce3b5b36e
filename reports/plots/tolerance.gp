eval find_max_degree
least = 1e-17
eval log_y
set logscale x
set format x '10^{%T}'
unset mxtics
set key maxrows 2
set xlabel 'Picard tolerance'
set ylabel 'largest relative energy drift'
plot for [r=1:max_degree] data using 'tolerance':(at_degree(r, lifted(column('solver_drift')))) \
         with linespoints lt r title degree_title(r), \
     x with lines lt ink dt 2 title 'tolerance'
