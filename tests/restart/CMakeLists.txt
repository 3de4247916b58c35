foreach(part resume stopping refusal disk kills)
  hywarp_python_test(restart_${part} test_${part}.py)
  # They share modules of benchmarks/. Of two settings of a variable, the later holds.
  set_property(TEST restart_${part} APPEND PROPERTY ENVIRONMENT
               PYTHONPATH=${PROJECT_SOURCE_DIR}/tests:${PROJECT_SOURCE_DIR}/benchmarks)
endforeach()
