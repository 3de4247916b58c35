target_sources(hywarp PRIVATE arena.c grow.c)
