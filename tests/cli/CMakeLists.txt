if(HYWARP_SANITIZE)
  foreach(library hywarp hywarp_shared)
    target_sources(${library} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/mpi_leaks.c>)
  endforeach()
endif()

hywarp_c_test(cli_display SOURCES test_display.c)
target_link_libraries(test_cli_display PRIVATE hywarp_cli)
hywarp_c_test(cli_student SOURCES test_student.c)
target_link_libraries(test_cli_student PRIVATE hywarp_cli)

foreach(part commands bad_input terminal sweep usage names)
  hywarp_python_test(cli_${part} test_${part}.py)
endforeach()
