target_sources(hywarp PRIVATE bound.c bound_piecewise.c bound_smooth.c enclose.c
               compile.c draws.c evaluate.c operation.c parse.c token.c tree.c)
