hywarp_c_test(abstraction SOURCES main.c described.c finite.c flows.c refusals.c replay.c sampled.c
                                  walk.c)

add_library(abstraction_plugin MODULE plugin.c)
target_include_directories(abstraction_plugin PRIVATE ${PROJECT_SOURCE_DIR}/include)
hywarp_python_test(abstraction_loops test_loops.py)
