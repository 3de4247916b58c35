target_sources(hywarp PRIVATE arena.c blocks.c grow.c pages.c stopwatch.c)
