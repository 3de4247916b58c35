add_library(steady_clock MODULE steady_clock.c)
hywarp_python_test(speed_instructions test_instructions.py)
string(REGEX MATCH "^[0-9]+" compiler_major "${CMAKE_C_COMPILER_VERSION}")
set(build_kind ${CMAKE_BUILD_TYPE})
if(HYWARP_SANITIZE)
  set(build_kind "with sanitizers")
endif()
set_property(
  TEST speed_instructions APPEND PROPERTY ENVIRONMENT STEADY_CLOCK=$<TARGET_FILE:steady_clock>
  "HYWARP_BUILD=${build_kind}, ${CMAKE_C_COMPILER_ID} ${compiler_major}, ${CMAKE_SYSTEM_PROCESSOR}")
set_tests_properties(speed_instructions PROPERTIES SKIP_RETURN_CODE 77)

hywarp_python_test(speed_scaling test_scaling.py)
hywarp_python_test(speed_targets test_targets.py)
set_property(TEST speed_scaling speed_targets APPEND PROPERTY ENVIRONMENT
             PYTHONPATH=${PROJECT_SOURCE_DIR}/tests:${PROJECT_SOURCE_DIR}/benchmarks)
