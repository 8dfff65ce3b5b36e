least = 1e-22
eval log_y
set xlabel 'time'
set ylabel 'RMS chain-rule residual'
plot data using 'time':(lifted(column('split_chain_rms'))) with lines lt 1 title 'split at knots', \
     data using 'time':(lifted(column('unsplit_chain_rms'))) with lines lt 2 lw 1 title 'unsplit'
