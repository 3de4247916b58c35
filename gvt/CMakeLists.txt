target_sources(hywarp PRIVATE registry.c)
hywarp_registry(algorithms gvt_algorithms.inc)
