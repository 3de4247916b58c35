target_sources(hywarp PRIVATE behaviour.c boundary.c combined.c context.c cvode.c locator.c
                              messages.c runge_kutta.c segment.c sliding.c step_limit.c trajectory.c watch.c
                              workspace.c)
target_sources(hywarp PRIVATE jacobian.c linear_solver.c sparsity.c vector.c)
