stats data using (column('gauss_rms') + column('gauge_rms')) nooutput
top = decade_above(STATS_max)
eval time_axis
least = 1e-20
eval log_y
set yrange [least:top]
set ylabel 'RMS residual'
plot data using 'time':(lifted(column('gauss_rms'))) with lines lt 1 title 'Gauss', \
     data using 'time':(lifted(column('gauge_rms'))) with lines lt 3 title 'gauge'
