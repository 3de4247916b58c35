hywarp_c_test(release_api SOURCES api.c ../engine/harness.c RANKS 2)
hywarp_c_test(release_misuse SOURCES misuse.c ../engine/harness.c RANKS 2)

set(modules ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/tests/restart
            ${PROJECT_SOURCE_DIR}/benchmarks)
list(JOIN modules : modules)
list(JOIN MPI_C_INCLUDE_DIRS : mpi_include)
hywarp_python_test(release_promises test_releases.py)
set_property(TEST release_promises APPEND PROPERTY ENVIRONMENT PYTHONPATH=${modules}
             CC=${CMAKE_C_COMPILER} MPI_INCLUDE=${mpi_include})

add_custom_target(store_release
  COMMAND ${CMAKE_COMMAND} -E env ${test_environment} ${Python3_EXECUTABLE}
          ${CMAKE_CURRENT_SOURCE_DIR}/store.py ${CMAKE_CURRENT_SOURCE_DIR}/stored/${PROJECT_VERSION}
  DEPENDS hywarp_command VERBATIM)
