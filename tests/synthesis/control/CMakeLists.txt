hywarp_c_test(synthesis_by_hand SOURCES by_hand.c workshop.c)
hywarp_c_test(synthesis_at_random SOURCES at_random.c brute.c explicit.c machines.c workshop.c)
