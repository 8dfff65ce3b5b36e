eval panel
least = 1e-22
eval log_y
set yrange [least:1e-4]
set ytics least, 1000
set xlabel time_t
set ylabel 'RMS of '.italic('R').'_{'.italic('A').','.italic('i').'}'
plot data using 'time':(lifted(column('unsplit_chain_rms'))) with lines lt 2 lw 0.7 title unsplit, \
     data using 'time':(lifted(column('split_chain_rms'))) with lines lt 1 lw 2 title split
