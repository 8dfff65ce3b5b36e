eval find_max_degree
least = 1e-17
eval log_y
set logscale x
set xrange [0.005:0.5]
set key maxrows 2
set xlabel 'Δ'.italic('t')
set ylabel '|chain-rule residual|'
plot for [r=1:max_degree] data using 'dt':(at_degree(r, lifted(column('midpoint_residual')))) \
         with linespoints lt r title degree_title(r).', midpoint', \
     data using 'dt':(lifted(column('orbit_residual'))) with points lt ink title 'orbit gradient'
