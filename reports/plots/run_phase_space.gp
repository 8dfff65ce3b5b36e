stats data using 'x' name 'X' nooutput
stats data using 'vx' name 'V' nooutput
margin(low, high) = high - low > 1e-12 * abs(high) ? 0.04 * (high - low) : abs(high) + 1
set xrange [X_min - margin(X_min, X_max):X_max + margin(X_min, X_max)]
set yrange [V_min - margin(V_min, V_max):V_max + margin(V_min, V_max)]
set xlabel 'x'
set ylabel 'v_x'
plot data using 'x':'vx' with points lt 1 ps (X_records > 2000 ? 0.12 : 0.3) notitle
