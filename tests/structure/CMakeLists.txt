set(objects ${CMAKE_CURRENT_BINARY_DIR}/objects.txt)
file(GENERATE OUTPUT ${objects} CONTENT "$<JOIN:$<TARGET_OBJECTS:hywarp>,\n>")
hywarp_python_test(structure test_structure.py)
set_property(TEST structure APPEND PROPERTY ENVIRONMENT HYWARP_OBJECTS=${objects}
             HYWARP_CC=${CMAKE_C_COMPILER})
