hywarp_c_test(expr_evaluate SOURCES evaluate.c)
hywarp_c_test(expr_parse SOURCES parse.c)
hywarp_c_test(expr_enclose SOURCES enclose.c)
