least = 1e-20
eval log_y
set xlabel time_t
set ylabel '|work in a step|'
plot data using 'time':(lifted(column('particle_work'))) with lines lt 1 lw 3 title 'on the particles', \
     data using 'time':(lifted(column('grid_work'))) with lines lt 2 lw 1 title 'on the mesh', \
     data using 'time':(lifted(column('particle_work') - column('grid_work'))) with points lt 3 ps 0.25 title 'difference'
