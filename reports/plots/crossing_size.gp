least = 1e-17
eval log_y
set logscale x
set xrange [0.008:0.5]
set xtics (0.01, 0.02, 0.05, 0.1, 0.2, 0.4)
set key maxrows 2
set xlabel 'crossing size (cells)'
set ylabel '|chain-rule residual|'
plot for [r=1:4] data using 'crossing':(at_degree(r, lifted(column('unsplit_residual')))) \
         with linespoints lt r title degree_title(r).', unsplit', \
     data using 'crossing':(lifted(column('split_residual'))) with points lt 5 title 'split'
