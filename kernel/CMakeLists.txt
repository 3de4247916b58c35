target_sources(hywarp PRIVATE effects.c entries.c event.c execute.c gather.c heap.c history.c
                              holds.c kernel.c partition.c prefetch.c queue.c rollback.c scheduler.c
                              throttle.c transport.c)
