target_sources(hywarp PRIVATE abstraction.c bench.c boundary.c chance.c chart.c constancy.c
                              entries.c finite.c library.c member.c outlook.c plant.c ports.c
                              publish.c sampled.c swing.c timetable.c)
