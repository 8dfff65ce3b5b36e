set xlabel 'time'
set ylabel 'residual in one mode'
plot data using 'time':'gauge_theory' with lines lt 5 lw 0.8 notitle, \
     data using 'time':'gauss_theory' with lines lt 5 lw 0.8 notitle, \
     data using 'time':'gauge' with points lt 3 title 'gauge, times ω', \
     data using 'time':'gauss' with points lt 1 title 'Gauss', \
     keyentry with lines lt 5 title 'theory'
