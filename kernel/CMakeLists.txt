target_sources(hywarp PRIVATE caution.c doubts.c effects.c entries.c event.c execute.c gate.c
                              gather.c heap.c history.c holds.c kernel.c ledger.c memory.c merge.c
                              pause.c prefetch.c queue.c ring.c rollback.c
                              rounds.c scheduler.c send.c sorting.c sweep.c
                              throttle.c transport.c waiting.c)
