stats data using 'x':'vx' nooutput
margin(low, high) = high - low > 1e-12 * abs(high) ? 0.04 * (high - low) : abs(high) + 1
set xrange [STATS_min_x - margin(STATS_min_x, STATS_max_x):STATS_max_x + margin(STATS_min_x, STATS_max_x)]
set yrange [STATS_min_y - margin(STATS_min_y, STATS_max_y):STATS_max_y + margin(STATS_min_y, STATS_max_y)]
set xlabel 'x'
set ylabel 'v_x'
plot data using 'x':'vx' with points lt 1 ps (STATS_records > 2000 ? 0.12 : 0.3) notitle
