if(HYWARP_FMU_MISSING)
  return()
endif()
add_subdirectory(own)

foreach(name running settings rollback)
  hywarp_python_test(fmu_${name} test_${name}.py)
endforeach()
add_subdirectory(package)
