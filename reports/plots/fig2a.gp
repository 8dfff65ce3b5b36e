set xlabel 'time'
set ylabel 'energy'
set yrange [0:*]
set offsets 0, 0, graph 0.03, 0
plot data using 'time':'kinetic_energy' with lines lt 1 title 'kinetic', \
     data using 'time':'field_energy' with lines lt 2 title 'field', \
     data using 'time':'total_energy' with lines lt 3 dt 2 lw 2.2 title 'total'
