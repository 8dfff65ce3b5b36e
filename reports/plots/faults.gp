eval full_width(1.8)
stats data using 2 nooutput
set xrange [2.5:STATS_columns + 0.5]
set yrange [STATS_records - 0.5:-0.5]
set x2range [2.5:STATS_columns + 0.5]
set tics font small_font scale 0
unset xtics
set x2tics () rotate by 45 left noenhanced
set ytics noenhanced
set lmargin 34
set rmargin 6
set tmargin 6
set bmargin 2.5
set key at screen 0.65, 0.015 center
unset border
array driver[STATS_columns]
set datafile nocolumnheaders
do for [c=3:STATS_columns] {
    stats [*:*][*:*] data every ::0::0 using (driver[c] = strcol(c), 0) nooutput
    set x2tics add (driver[c] c)
}
set datafile columnheaders
plot for [c=3:STATS_columns] data using (c):(column(c) == 0 ? $0 : NaN) \
         with points lc rgb '#555555' pt 6 ps 0.5 lw 1 title c == 3 ? 'passes' : '', \
     for [c=3:STATS_columns] data using (c):(column(c) == 1 ? $0 : NaN) \
         with points lt 1 pt 5 ps 1.1 title c == 3 ? 'catches it' : '', \
     data using (0):0:ytic(1) with dots notitle
