hywarp_c_test(lp_trajectory SOURCES trajectory.c)
