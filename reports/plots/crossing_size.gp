eval find_max_degree
least = 1e-17
eval log_y
set logscale x
set xrange [0.025:1.5]
set xtics (0.03, 0.06, 0.15, 0.3, 0.6, 1.2)
set key maxrows 2
set xlabel 'length of the orbit (cells)'
set ylabel '|chain-rule residual|'
plot for [r=1:max_degree] data using 'length':(at_degree(r, lifted(column('unsplit_residual')))) \
         with linespoints lt r title degree_title(r).', unsplit', \
     data using 'length':(lifted(column('split_residual'))) with points lt ink title 'split'
