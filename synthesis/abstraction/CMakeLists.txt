target_sources(hywarp PRIVATE abstraction.c bench.c chart.c constancy.c entries.c finite.c library.c
                              member.c outlook.c plant.c ports.c publish.c sampled.c timetable.c)
