hywarp_c_test(partition_divide SOURCES divide.c)
foreach(part cuts files runs)
  hywarp_python_test(partition_${part} test_${part}.py)
endforeach()
