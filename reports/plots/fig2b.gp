eval panel
least = 1e-18
eval log_y
set yrange [least:1e-3]
set ytics least, 1000
eval edge_is_zero
set xlabel time_t
set ylabel '|ℰ^'.italic('n').' − ℰ^0| / ℰ^0'
plot data using 'time':(lifted(column('unsplit_drift'))) with lines lt 2 lw 2 title unsplit, \
     data using 'time':(lifted(column('split_drift'))) with points lt 1 ps 0.3 title split
