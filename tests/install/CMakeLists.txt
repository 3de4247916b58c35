# These test the build and the package, to which the sanitizers have nothing to add.
if(HYWARP_SANITIZE)
  return()
endif()

foreach(part symbols package subproject)
  hywarp_python_test(install_${part} test_${part}.py)
  set_property(
    TEST install_${part} APPEND PROPERTY ENVIRONMENT HYWARP_BUILD=${PROJECT_BINARY_DIR}
    HYWARP_CMAKE=${CMAKE_COMMAND} HYWARP_CPACK=${CMAKE_CPACK_COMMAND})
endforeach()
set_tests_properties(install_subproject PROPERTIES PROCESSORS 2)
