# The paper's caption names these colours.
eval panel
set xlabel time_t
set yrange [0:*]
set ylabel 'energy'
plot data using 'time':'total_energy' with lines lt 3 dt 2 lw 2.2 title 'total '.italic('K').' + '.italic('W'), \
     data using 'time':'kinetic_energy' with lines lt 1 title 'kinetic '.italic('K'), \
     data using 'time':'field_energy' with lines lt 2 dt 4 lw 2.2 title 'potential (field) '.italic('W')
