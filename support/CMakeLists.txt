target_sources(hywarp PRIVATE archive.c arena.c base.c blocks.c grow.c id_table.c pages.c
                              position_index.c resident.c stopwatch.c)
