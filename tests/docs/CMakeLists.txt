# The other tests take the same code through the sanitizers.
if(HYWARP_SANITIZE)
  return()
endif()

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page ${PROJECT_SOURCE_DIR}/README.md ${pages})
  get_filename_component(name ${page} NAME_WE)
  string(TOLOWER docs_${name} name)
  hywarp_add_test(${name} ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/check_page.py ${page})
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT HYWARP_MPICC=${MPI_C_COMPILER})
endforeach()

foreach(name coverage wrong_pages)
  hywarp_python_test(docs_${name} test_${name}.py)
  set_property(TEST docs_${name} APPEND PROPERTY ENVIRONMENT HYWARP_MPICC=${MPI_C_COMPILER})
endforeach()
