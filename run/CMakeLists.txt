target_sources(hywarp PRIVATE commit.c execute.c failure.c files.c fuse.c groups.c options.c
                              population.c results.c run.c statistics.c tables.c wiring.c)
