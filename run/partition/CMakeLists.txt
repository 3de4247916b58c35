target_sources(hywarp PRIVATE arrays.c measured.c partition.c pattern.c quality.c read.c shares.c
                              task.c weights.c write.c)
if(HYWARP_METIS_MISSING)
  target_sources(hywarp PRIVATE without_metis.c)
else()
  target_sources(hywarp PRIVATE divide.c graph.c line.c metis.c)
endif()
