hywarp_c_test(statistics_bounds SOURCES bounds.c)
hywarp_c_test(statistics_api SOURCES api.c ../engine/folders.c ../engine/harness.c
              ../engine/random_model.c RANKS 2)

add_library(statistics_cascade MODULE cascade.c)
target_include_directories(statistics_cascade PRIVATE ${PROJECT_SOURCE_DIR}/include)

foreach(part cascades identities files)
  hywarp_python_test(statistics_${part} test_${part}.py)
  set_property(TEST statistics_${part} APPEND PROPERTY ENVIRONMENT
               CASCADE=$<TARGET_FILE:statistics_cascade>)
endforeach()
