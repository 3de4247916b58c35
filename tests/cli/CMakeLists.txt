if(HYWARP_SANITIZE)
  target_sources(hywarp INTERFACE mpi_leaks.c)
endif()
