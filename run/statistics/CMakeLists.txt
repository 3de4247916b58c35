target_sources(hywarp PRIVATE blame.c counts.c figures.c gather.c json.c observe.c perfetto.c
                              timeline.c trace.c types.c)
