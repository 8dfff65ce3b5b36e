# Read before every figure's script. To draw one by hand:
#   gnuplot -e "format='svg'; data='fig1.csv'" style.gp fig1.gp > fig1.svg
set encoding utf8

# An SVG is for a screen. A PDF is as wide as its place in a paper whose text is 5.125 in wide, so that
# its letters print at 9 pt, and their indices at 7.2 pt. `shape` is the height over the width.
in_print = format eq 'pdf'
svg = "set terminal svg size 640,%.0f dynamic font 'sans-serif,14' background 'white'"
pdf = "set terminal pdfcairo size %gin,%gin font 'sans-serif,9' fontscale 0.75 linewidth 1 pointscale 0.6"
in_paper(share, shape) = in_print ? sprintf(pdf, 5.125 * share, 5.125 * share * shape) : sprintf(svg, 420)
full_width(shape) = in_print ? sprintf(pdf, 5.125, 5.125 * shape) : sprintf(svg, 640 * shape)
small_font = in_print ? ',7' : ',11'
eval full_width(0.656)

# One of two panels side by side. Fixed margins line up their axes, and leave room for three rows of key.
panel = "eval in_paper(0.48, 0.98); if (in_print) { set margins 8.4, 1.5, 2.6, 3.8; set xtics 10; \
    set key at screen 0.58, graph 1.03 center bottom vertical maxrows 3 width 0 }"

set datafile separator ','
set datafile columnheaders
set key above center horizontal Left reverse samplen 2.5 width 1
set border 3
set tics nomirror out scale 0.6
set grid lc rgb '#e3e3e3' lt 1 lw 0.6
set rmargin 3
if (in_print) { set xtics offset 0, 0.3; set ytics offset 0.5, 0; set xlabel offset 0, 0.7; set ylabel offset 1.3, 0 }

# The palette of Okabe and Ito, which stays distinct with any common colour blindness. In grey the
# curves differ by their dashes or their symbols.
set linetype 1 lc rgb '#0072B2' lw 1.6 pt 7
set linetype 2 lc rgb '#E69F00' lw 1.6 pt 5
set linetype 3 lc rgb '#009E73' lw 1.6 pt 9
set linetype 4 lc rgb '#CC79A7' lw 1.6 pt 13
set linetype 5 lc rgb '#D55E00' lw 1.6 pt 11
set linetype 6 lc rgb '#56B4E9' lw 1.6 pt 15
ink = 8 # black, for theory and for what all degrees share
set linetype ink lc rgb '#000000' lw 1.2 pt 6
set pointsize 0.6

# The paper's symbols and words.
italic(letters) = '{/:Italic '.letters.'}'
time_t = 'time '.italic('t')
split = 'split orbits'
unsplit = 'unsplit orbits'
tolerance = 'solver tolerance'
picard_tol = 1e-11

# On a log axis, a size below `least` (zero too) is drawn on the lower edge.
lifted(x) = x != x ? NaN : abs(x) < least ? least : abs(x)
log_y = "set logscale y; set format y '10^{%T}'; unset mytics; set yrange [least:*]"
edge_is_zero = "set ytics add ('0' least)" # where nothing else is as small

# A figure draws the degrees that its table has.
find_max_degree = "stats data using 'degree' nooutput; max_degree = int(STATS_max)"
at_degree(r, x) = column('degree') == r ? x : NaN
degree_title(r) = sprintf('degree %d', r)

# Growth at the wavenumbers k_of(1) to k_of(3). Theory is drawn through each run's last point.
at_k(i, x) = column('k') == k_of(i) ? x : NaN
plot_growth = "eval find_max_degree; least = 1e-8; eval log_y; \
    set xlabel time_t; set ylabel 'square root of the field energy'; \
    plot for [i=1:3] for [r=1:max_degree] data using 'time':(at_k(i, at_degree(r, column('amplitude_theory')))) \
             with lines lt i lw 0.8 notitle, \
         for [i=1:3] data using 'time':(at_k(i, lifted(column('amplitude')))) \
             with points lt i title sprintf('k = %g', k_of(i)), \
         keyentry with lines lt ink title 'theory'"

# Ranges that hold for a run of no steps too.
time_axis = "stats [*:*][*:*] data using 'time' nooutput; \
    set xrange [0:STATS_max > 0 ? STATS_max : 1]; set xlabel time_t"
decade_above(x) = 10.**ceil(log10(x > 1e-14 ? x : 1e-14))
