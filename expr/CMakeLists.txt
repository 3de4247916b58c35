target_sources(hywarp PRIVATE bound.c bound_piecewise.c bound_smooth.c enclose.c
               compile.c evaluate.c operation.c parse.c token.c tree.c)
