hywarp_c_test(size_tables SOURCES tables.c)
hywarp_c_test(size_recipes SOURCES recipes.c ../modelfile/loading.c)
hywarp_python_test(size_faults test_faults.py)
# The sanitizers keep freed memory.
if(NOT HYWARP_SANITIZE)
  hywarp_python_test(size_share test_share.py)
endif()
