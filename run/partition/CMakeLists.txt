target_sources(hywarp PRIVATE arrays.c)
