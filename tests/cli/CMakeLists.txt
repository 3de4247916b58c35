if(HYWARP_SANITIZE)
  target_sources(hywarp INTERFACE mpi_leaks.c)
endif()

hywarp_c_test(cli_display SOURCES test_display.c)
target_link_libraries(test_cli_display PRIVATE hywarp_cli)
hywarp_c_test(cli_student SOURCES test_student.c)
target_link_libraries(test_cli_student PRIVATE hywarp_cli)

foreach(part commands bad_input terminal sweep)
  hywarp_python_test(cli_${part} test_${part}.py)
endforeach()
