hywarp_c_test(engine_events SOURCES events.c harness.c RANKS 1 3)
hywarp_c_test(engine_combined SOURCES combined.c harness.c plant.c RANKS 1 2)
hywarp_c_test(engine_composites SOURCES composites.c harness.c RANKS 2)
hywarp_c_test(engine_fusion SOURCES fusion.c harness.c RANKS 1 2)
hywarp_c_test(engine_large SOURCES large.c harness.c RANKS 1 2)
hywarp_c_test(engine_tables SOURCES tables.c harness.c)
hywarp_c_test(engine_outside SOURCES outside.c folders.c harness.c RANKS 1 2)
hywarp_c_test(engine_property SOURCES property.c random_model.c mechanisms.c harness.c
              RANKS 1 2 3 4)
hywarp_c_test(engine_budget SOURCES budget.c random_model.c mechanisms.c harness.c RANKS 1 3)
hywarp_c_test(engine_optimism SOURCES optimism.c harness.c)
hywarp_c_test(engine_conservative SOURCES conservative.c harness.c RANKS 2 3)
hywarp_c_test(engine_combinations SOURCES combinations.c folders.c mechanisms.c harness.c RANKS 2)
hywarp_python_test(engine_memory test_memory.py)
set_property(TEST engine_memory APPEND PROPERTY ENVIRONMENT
             FLOOD=$<TARGET_FILE_DIR:flood>/flood.yaml)
hywarp_python_test(engine_programs programs.py)
set_property(TEST engine_programs APPEND PROPERTY ENVIRONMENT THERMOSTAT=$<TARGET_FILE:thermostat>)
# Their many short rounds of GVT crawl beside a test that keeps a core busy.
set_tests_properties(engine_property_on_2 engine_property_on_3 engine_property_on_4
                     engine_combinations_on_2 PROPERTIES PROCESSORS 2)
hywarp_c_test(engine_resuming SOURCES resuming.c random_model.c folders.c mechanisms.c harness.c
              RANKS 1 3)
hywarp_python_test(engine_resumed_solvers resumed_solvers.py)
