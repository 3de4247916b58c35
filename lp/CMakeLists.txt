target_sources(hywarp PRIVATE behaviour.c boundary.c combined.c context.c cvode.c locator.c
                              messages.c runge_kutta.c segment.c sliding.c trajectory.c watch.c
                              workspace.c)
