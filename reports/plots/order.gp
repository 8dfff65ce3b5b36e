eval find_max_degree
least = 1e-6
eval log_y
set logscale x
set xrange [0.02:0.125]
set xtics (0.025, 0.05, 0.1)
set key maxrows 2
set xlabel 'Δ'.italic('t')
set ylabel 'relative RMS change of the velocities'
plot for [r=1:max_degree] data using 'dt':(at_degree(r, lifted(column('amplitude')))) \
         with linespoints lt r title degree_title(r), \
     0.02 * x**2 with lines lt ink dt 2 title 'second order'
