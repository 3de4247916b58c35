find_library(CMOCKA_LIBRARY cmocka)
find_package(Python3 COMPONENTS Interpreter)
if(NOT CMOCKA_LIBRARY OR NOT Python3_FOUND)
  message(WARNING "The tests need cmocka and Python 3, so this build has none.")
  return()
endif()
set(own_fmus ${CMAKE_CURRENT_BINARY_DIR}/fmu/archives)

# Open MPI refuses root and more ranks than cores unless told; the single-node settings save each
# start a search for network hardware. MPI keeps memory at exit that is not ours to free.
set(test_environment
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
    PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_hwloc_base_binding_policy=none
    OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_ess_singleton_isolated=1
    OMPI_MCA_odls_base_sigkill_timeout=0
    HYWARP=$<TARGET_FILE:hywarp_command> HYWARP_SOURCE=${PROJECT_SOURCE_DIR}
    HYWARP_DATA=${PROJECT_SOURCE_DIR}/../shared/data HYWARP_MPIEXEC=${MPIEXEC_EXECUTABLE}
    PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR} PYTHONDONTWRITEBYTECODE=1 HYWARP_FMUS=${own_fmus}
    HYWARP_METIS_MISSING=${HYWARP_METIS_MISSING} HYWARP_SANITIZED=$<BOOL:${HYWARP_SANITIZE}>
    LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/mpi-leaks.txt:print_suppressions=0)

function(hywarp_add_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${test_environment}" TIMEOUT 600)
endfunction()

# hywarp_c_test(NAME SOURCES file... [RANKS count...]) runs a cmocka program: once by itself, or
# through mpirun on each number of ranks.
function(hywarp_c_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;RANKS" ${ARGN})
  add_executable(test_${name} ${TEST_SOURCES})
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(test_${name} PRIVATE hywarp hywarp_dependencies ${CMOCKA_LIBRARY})
  if(NOT TEST_RANKS)
    hywarp_add_test(${name} test_${name})
  endif()
  foreach(ranks ${TEST_RANKS})
    hywarp_add_test(${name}_on_${ranks} timeout 550 ${MPIEXEC_EXECUTABLE} -n ${ranks}
                    $<TARGET_FILE:test_${name}>)
  endforeach()
endfunction()

# Runs a unittest file that drives the command.
function(hywarp_python_test name file)
  hywarp_add_test(${name} ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/${file} -v)
endfunction()

# Stands for tests that this build cannot have, so that CTest lists them as skipped.
function(hywarp_skipped_test name missing)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "skipped: built without ${missing}")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
endfunction()

foreach(area structure text expr builder kernel lp engine estimators statistics modelfile files composition cli models automaton grid factory check external restart examples partition size scale speed proof report install fmu synthesis release docs fuzz)
  add_subdirectory(${area})
endforeach()
