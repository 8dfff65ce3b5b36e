eval panel
least = 1e-23
eval log_y
set yrange [least:1e-10]
set ytics least, 1000
eval edge_is_zero
set xlabel time_t
set ylabel '|defect of a step|'
plot picard_tol with lines lt ink dt 2 title tolerance, \
     data using 'time':(lifted(column('delta_total_energy'))) with points lt 1 ps 0.3 \
         title 'energy Δ'.italic('K').' + Δ'.italic('W'), \
     data using 'time':(lifted(column('A_chain_work_defect'))) with points lt 2 pt 1 ps 0.5 lw 0.8 title 'chain-rule work'
