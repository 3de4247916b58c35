target_sources(hywarp PRIVATE reduction.c registry.c)
hywarp_registry(algorithms gvt_algorithms.inc)
