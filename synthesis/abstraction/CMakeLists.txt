target_sources(hywarp PRIVATE abstraction.c bench.c chart.c entries.c finite.c member.c outlook.c
                              plant.c ports.c publish.c sampled.c)
