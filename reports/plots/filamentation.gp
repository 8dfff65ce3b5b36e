k_of(i) = i
eval plot_growth
