hywarp_c_test(abstraction SOURCES main.c finite.c refusals.c replay.c sampled.c walk.c)
