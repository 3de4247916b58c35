target_sources(hywarp PRIVATE observer.c trial.c)
