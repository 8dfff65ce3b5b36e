eval find_max_degree
k_of(i) = i
eval plot_growth
