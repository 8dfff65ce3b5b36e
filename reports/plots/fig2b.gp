least = 1e-17
eval log_y
set xlabel 'time'
set ylabel '|relative energy drift|'
plot data using 'time':(lifted(column('split_drift'))) with points lt 1 ps 0.25 title 'split at knots', \
     data using 'time':(lifted(column('unsplit_drift'))) with lines lt 2 title 'unsplit'
