hywarp_python_test(report_readers test_readers.py)

# The sanitizers see nothing of what a browser does.
if(NOT HYWARP_SANITIZE)
  foreach(part model_charts run_charts scaling_charts advice safety)
    hywarp_python_test(report_${part} test_${part}.py)
  endforeach()
endif()
