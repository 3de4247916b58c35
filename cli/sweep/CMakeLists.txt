target_sources(hywarp_cli PRIVATE axis.c columns.c estimate.c journal.c overview.c plan.c
                                  post.c probe.c range.c record.c sources.c sweep.c tables.c
                                  tickets.c trial.c warnings.c work.c)
