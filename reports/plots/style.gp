# Read before every figure's script. To draw one by hand:
#   gnuplot -e "format='svg'; data='fig1.csv'" style.gp fig1.gp > fig1.svg
set encoding utf8
svg = "set terminal svg size 640,%d dynamic font 'sans-serif,14' background 'white'"
pdf = "set terminal pdfcairo size 6.4in,%gin font 'sans-serif,14'"
page(height) = format eq 'svg' ? sprintf(svg, height) : sprintf(pdf, height / 100.)
eval page(420)

set datafile separator ','
set datafile columnheaders
set key above center horizontal Left reverse samplen 2.5 width 1
set border 3
set tics nomirror out scale 0.6
set grid lc rgb '#e3e3e3' lt 1 lw 0.6
set rmargin 3

# The palette of Okabe and Ito, which stays distinct with any common colour blindness.
set linetype 1 lc rgb '#0072B2' lw 1.6 pt 7
set linetype 2 lc rgb '#D55E00' lw 1.6 pt 5
set linetype 3 lc rgb '#009E73' lw 1.6 pt 9
set linetype 4 lc rgb '#CC79A7' lw 1.6 pt 13
set linetype 5 lc rgb '#000000' lw 1.2 pt 6
set pointsize 0.6

# On a log axis, a size below `least` (zero too) is drawn on the lower edge.
lifted(x) = x != x ? NaN : abs(x) < least ? least : abs(x)
log_y = "set logscale y; set format y '10^{%T}'; unset mytics; set yrange [least:*]"
at_degree(r, x) = column('degree') == r ? x : NaN
degree_title(r) = sprintf('degree %d', r)

# Growth at the wavenumbers k_of(1) to k_of(3). Theory is drawn through each run's last point.
at_k(i, x) = column('k') == k_of(i) ? x : NaN
plot_growth = "least = 1e-8; eval log_y; \
    set xlabel 'time'; set ylabel 'square root of the field energy'; \
    plot for [i=1:3] for [r=1:4] data using 'time':(at_k(i, at_degree(r, column('amplitude_theory')))) \
             with lines lt i lw 0.8 notitle, \
         for [i=1:3] data using 'time':(at_k(i, lifted(column('amplitude')))) \
             with points lt i title sprintf('k = %g', k_of(i)), \
         keyentry with lines lt 5 title 'theory'"

# Ranges that hold for a run of no steps too.
time_axis = "stats [*:*][*:*] data using 'time' nooutput; \
    set xrange [0:STATS_max > 0 ? STATS_max : 1]; set xlabel 'time'"
decade_above(x) = 10.**ceil(log10(x > 1e-14 ? x : 1e-14))
