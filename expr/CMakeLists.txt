target_sources(hywarp PRIVATE compile.c evaluate.c operation.c parse.c token.c tree.c)
