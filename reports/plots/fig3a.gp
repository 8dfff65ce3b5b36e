least = 1e-22
eval log_y
set xlabel 'time'
set ylabel '|defect of a step|'
plot data using 'time':(lifted(column('delta_total_energy'))) with points lt 1 ps 0.25 title 'ΔK + ΔW', \
     data using 'time':(lifted(column('A_chain_work_defect'))) with points lt 2 ps 0.25 title 'chain-rule work', \
     1e-11 with lines lt 5 dt 2 title 'tolerance', \
     1e-10 with lines lt -2 notitle
