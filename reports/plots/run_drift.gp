stats data every ::0::0 using 'total_energy' nooutput
first = STATS_max
drift(energy) = abs(energy - first) / (first > 0 ? first : 1)
stats data using (drift(column('total_energy'))) nooutput
top = decade_above(STATS_max)
eval time_axis
least = 1e-17
eval log_y
set yrange [least:top]
set ylabel '|relative energy drift|'
plot data using 'time':(lifted(drift(column('total_energy')))) with points lt 1 ps 0.3 notitle
