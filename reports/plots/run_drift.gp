stats data using 'time':'total_energy' nooutput
last = STATS_max_x
stats data every ::0::0 using 'total_energy' nooutput
first = STATS_max
least = 1e-17
eval log_y
set xrange [0:last > 0 ? last : 1]
set yrange [least:1e-14<*]
set xlabel 'time'
set ylabel '|relative energy drift|'
plot data using 'time':(lifted((column('total_energy') - first) / (first > 0 ? first : 1))) \
         with points lt 1 ps 0.3 notitle
