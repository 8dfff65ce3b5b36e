stats data using 'time' nooutput
least = 1e-20
eval log_y
set xrange [0:STATS_max > 0 ? STATS_max : 1]
set yrange [least:1e-14<*]
set xlabel 'time'
set ylabel 'RMS residual'
plot data using 'time':(lifted(column('gauss_rms'))) with lines lt 1 title 'Gauss', \
     data using 'time':(lifted(column('gauge_rms'))) with lines lt 3 title 'gauge'
