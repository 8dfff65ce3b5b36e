k_of(i) = 1 + i / 2.
eval plot_growth
