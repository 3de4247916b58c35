hywarp_c_test(engine_events SOURCES events.c harness.c RANKS 1 3)
hywarp_c_test(engine_combined SOURCES combined.c harness.c RANKS 1 2)
hywarp_c_test(engine_property SOURCES property.c random_model.c harness.c RANKS 1 2 3 4)
