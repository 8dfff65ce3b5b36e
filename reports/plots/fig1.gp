least = 1e-20
eval log_y
set key maxrows 2
set xlabel 'time'
set ylabel 'RMS residual'
plot data using 'time':(lifted(column('split_gauss_rms'))) with lines lt 1 title 'Gauss, split', \
     data using 'time':(lifted(column('unsplit_gauss_rms'))) with lines lt 2 title 'Gauss, unsplit', \
     data using 'time':(lifted(column('split_gauge_rms'))) with lines lt 3 title 'gauge, split', \
     data using 'time':(lifted(column('unsplit_gauge_rms'))) with lines lt 4 title 'gauge, unsplit'
