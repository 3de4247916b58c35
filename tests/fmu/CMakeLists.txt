if(HYWARP_FMU_MISSING)
  return()
endif()
add_subdirectory(own)
