set xlabel time_t
set ylabel 'A over its initial value'
set yrange [-1.1:1.1]
plot data using 'time':'a' with points lt 1 title 'computed', \
     data using 'time':'crank_nicolson' with lines lt ink title 'Crank–Nicolson', \
     data using 'time':'continuum' with lines lt 2 dt 2 title 'ω = ck'
