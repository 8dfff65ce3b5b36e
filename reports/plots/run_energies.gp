set xlabel 'time'
set ylabel 'energy'
stats data using 'time':'total_energy' nooutput
set xrange [0:STATS_max_x > 0 ? STATS_max_x : 1]
set yrange [0:STATS_max_y > 0 ? 1.05 * STATS_max_y : 1]
plot data using 'time':'kinetic_energy' with lines lt 1 title 'kinetic', \
     data using 'time':'field_energy' with lines lt 2 title 'field', \
     data using 'time':'total_energy' with lines lt 3 dt 2 lw 2.2 title 'total'
