target_sources(hywarp PRIVATE arena.c blocks.c grow.c id_table.c pages.c stopwatch.c)
