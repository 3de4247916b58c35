target_sources(hywarp PRIVATE checkpoint.c disk.c index.c outputs.c part.c resume.c scatter.c)
