foreach(variant SOUND NO_ENTRY LATER_VERSION LIBRARY_NAME RESERVED_NAME UNKNOWN_FUNCTION)
  string(TOLOWER ${variant} name)
  add_library(plugin_${name} MODULE plugin.c)
  target_include_directories(plugin_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(plugin_${name} PRIVATE ${variant})
endforeach()

foreach(part models plugins)
  hywarp_python_test(composition_${part} test_${part}.py)
endforeach()

# These only load models, which needs no start of MPI for each.
foreach(part types refusals)
  hywarp_c_test(composition_${part} SOURCES test_${part}.c ../modelfile/loading.c)
endforeach()
