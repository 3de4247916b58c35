target_sources(hywarp_cli PRIVATE account.c outputs.c synthesize.c)
