set xlabel time_t
set ylabel 'residual in one mode'
plot data using 'time':'gauge_theory' with lines lt ink lw 0.8 notitle, \
     data using 'time':'gauss_theory' with lines lt ink lw 0.8 notitle, \
     data using 'time':'gauge' with points lt 2 pt 9 ps 1.1 title 'gauge, times ω', \
     data using 'time':'gauss' with points lt 1 pt 6 ps 1 title 'Gauss', \
     keyentry with lines lt ink title 'theory'
