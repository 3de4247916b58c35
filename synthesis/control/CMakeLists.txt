target_sources(hywarp PRIVATE composite.c control.c draw.c effort.c escape.c escape_text.c game.c
                              groups.c hope.c invert.c judge.c loop.c reduce.c rounding.c rows.c
                              sketch.c solution.c solve.c standstill.c step.c survey.c timing.c
                              waits.c zone.c)
