eval time_axis
stats [*:*][*:*] data using 'total_energy' nooutput
set yrange [0:STATS_max > 0 ? 1.05 * STATS_max : 1]
set ylabel 'energy'
plot data using 'time':'kinetic_energy' with lines lt 1 title 'kinetic', \
     data using 'time':'field_energy' with lines lt 2 dt 4 title 'field', \
     data using 'time':'total_energy' with lines lt 3 dt 2 lw 2.2 title 'total'
