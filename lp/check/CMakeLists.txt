target_sources(hywarp PRIVATE blocks.c bytes.c callbacks.c check.c equations.c event.c
                              fault.c generators.c memory.c objects.c outcome.c outside.c recorder.c
                              symbols.c)
