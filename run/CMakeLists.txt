target_sources(hywarp PRIVATE alike.c claim.c commit.c execute.c failure.c files.c fuse.c groups.c
                              lookahead.c memory.c options.c population.c results.c results_file.c
                              run.c tables.c wiring.c)
add_subdirectory(partition)
add_subdirectory(statistics)
add_subdirectory(restart)
