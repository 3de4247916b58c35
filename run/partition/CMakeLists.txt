target_sources(hywarp PRIVATE arrays.c divide.c graph.c line.c measured.c metis.c partition.c
                              pattern.c quality.c read.c shares.c task.c weights.c write.c)
