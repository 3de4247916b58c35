target_sources(hywarp PRIVATE behaviour.c boundary.c combined.c context.c continuous.c cvode.c
                              devs.c experiment.c fusion_equations.c fusion_events.c fusion_signals.c
                              jacobian.c linear_solver.c locator.c messages.c runge_kutta.c
                              search_bounds.c search_root.c search_samples.c segment.c sliding.c
                              sparsity.c step_limit.c table_row.c trajectory.c vector.c watch.c
                              workspace.c zeno.c)
target_sources(hywarp PRIVATE diagnosis.c estimator.c forecast.c results.c stored.c stored_segment.c)
hywarp_registry(estimators estimators.inc)
add_subdirectory(check)

# Packing two doubles that were just stored one by one makes the processor wait for the stores.
set_source_files_properties(
  behaviour.c boundary.c combined.c forecast.c locator.c runge_kutta.c search_bounds.c search_root.c segment.c
  trajectory.c TARGET_DIRECTORY hywarp PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
