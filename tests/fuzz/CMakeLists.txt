# One program holds every harness: for libFuzzer with HYWARP_FUZZ, and otherwise to replay inputs.
file(GLOB harnesses CONFIGURE_DEPENDS targets/*.c)
if(HYWARP_FMU_MISSING)
  list(FILTER harnesses EXCLUDE REGEX "/fmu\\.c$")
endif()
list(TRANSFORM harnesses REPLACE "^.*/(.*)\\.c$" "\\1" OUTPUT_VARIABLE targets)
list(TRANSFORM targets REPLACE ".+" "ENTRY(\\0)\n" OUTPUT_VARIABLE entries)
list(JOIN entries "" entries)
file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/fuzz_targets.h CONTENT "${entries}")

# libfuzzer.c is here too, so that every build compiles and lints it.
add_library(fuzz_harnesses STATIC ${harnesses} fence.c folder.c fuzz.c libfuzzer.c running.c)
target_include_directories(fuzz_harnesses PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(fuzz_harnesses PUBLIC hywarp_cli hywarp_dependencies)
foreach(fenced hw_value_path sources_visit hw_read_plugins hw_fmu_open hw_peer_admit hw_peer_ask
               hw_model_add hw_model_add_configured hw_m_run_file hw_resume_components)
  target_link_options(fuzz_harnesses INTERFACE -Wl,--wrap=${fenced})
endforeach()

add_executable(fuzz_replay replay.c)
target_link_libraries(fuzz_replay PRIVATE fuzz_harnesses)
if(HYWARP_FUZZ)
  add_executable(fuzzer libfuzzer.c)
  target_link_libraries(fuzzer PRIVATE fuzz_harnesses -fsanitize=fuzzer)
endif()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS seeds.txt)
foreach(target ${targets})
  file(STRINGS seeds.txt borrowed REGEX "^${target} ")
  string(REGEX MATCHALL "[^ ]+/[^ ]+" patterns "${borrowed}")
  list(APPEND patterns tests/fuzz/seeds/${target}/* tests/fuzz/found/${target}/*)
  list(TRANSFORM patterns PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB inputs CONFIGURE_DEPENDS ${patterns})
  list(FILTER inputs EXCLUDE REGEX "\\.answer$")
  hywarp_add_test(fuzz_${target} fuzz_replay ${target} ${inputs})
  list(JOIN inputs "," inputs)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${target}.seeds "${inputs}") # for scripts/fuzz
endforeach()
