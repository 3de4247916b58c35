target_sources(hywarp PRIVATE commit.c execute.c failure.c files.c population.c results.c run.c
                              statistics.c wiring.c)
