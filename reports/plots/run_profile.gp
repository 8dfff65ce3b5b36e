# A curve that is zero throughout still needs a range.
span(low, high) = high - low > 0 ? 0.05 * (high - low) : abs(high) + 1
stats data using 'rho' name 'R' nooutput
stats data using 'x' name 'X' nooutput
size(a, b) = abs(a) > abs(b) ? abs(a) : abs(b)
stats data using (size(column('Ex'), size(column('Ey'), column('Ez')))) name 'E' nooutput
set xrange [X_min:-X_min]
eval full_width(0.81)
set multiplot layout 2,1 margins 0.19, 0.96, 0.12, 0.92 spacing 0, 0.13
set yrange [R_min - span(R_min, R_max):R_max + span(R_min, R_max)]
set ylabel 'charge density ρ'
plot data using 'x':'rho' with linespoints lt ink notitle
set yrange [-E_max - span(-E_max, E_max):E_max + span(-E_max, E_max)]
set xlabel 'x'
set ylabel 'electric field'
plot for [a=1:3] data using 'x':(column('E'.'xyz'[a:a])) with linespoints lt a title 'E_'.'xyz'[a:a]
unset multiplot
