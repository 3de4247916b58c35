foreach(part description archive instance)
  hywarp_c_test(fmu_${part} SOURCES test_${part}.c)
  add_dependencies(test_fmu_${part} own_fmus)
endforeach()
# Any shared library will do as a binary that lacks the functions.
target_compile_definitions(test_fmu_archive PRIVATE NOT_AN_FMU="${expat_LIBRARY}")
if(HYWARP_SANITIZE)
  target_compile_definitions(test_fmu_instance PRIVATE HW_SANITIZED)
endif()
