stats data using 'x' name 'X' nooutput
stats data using 'vx' name 'V' nooutput
# A species is the particles of one q/m. Past eight, they are no species, and all get one colour.
ratio(q, m) = sprintf('%.4g', q / m + 0)
species = ' '
note(name) = species = strstrt(species, ' '.name.' ') || words(species) > 8 ? species : species.name.' '
stats data using (note(ratio(column('q'), column('m'))), 0) nooutput
count = words(species) > 8 ? 1 : words(species)
set linetype 6 lc rgb '#D55E00'
set linetype 7 lc rgb '#56B4E9'
set linetype 8 lc rgb '#999999'

margin(low, high) = high - low > 1e-12 * abs(high) ? 0.04 * (high - low) : abs(high) + 1
set xrange [X_min - margin(X_min, X_max):X_max + margin(X_min, X_max)]
set yrange [V_min - margin(V_min, V_max):V_max + margin(V_min, V_max)]
set xlabel 'x'
set ylabel 'v_x'
is_of(s) = count == 1 || ratio(column('q'), column('m')) eq word(species, s)
plot for [s=1:count] data using 'x':(is_of(s) ? column('vx') : NaN) with points lt s pt 7 ps (X_records > 2000 ? 0.12 : 0.3) notitle, \
     for [s=1:count] keyentry with points lt s pt 7 ps (count > 1) title count > 1 ? 'q/m = '.word(species, s) : ''
