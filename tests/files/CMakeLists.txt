hywarp_python_test(files_as_saved test_as_saved.py)
hywarp_python_test(files_limits test_limits.py)
hywarp_c_test(files_locale SOURCES test_locale.c)

# localedef warns of the categories that are left out, and writes this one all the same.
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/comma.txt
     "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n")
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/locales)
execute_process(COMMAND localedef --force -i ./comma.txt locales/comma
                WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} OUTPUT_QUIET ERROR_QUIET)
