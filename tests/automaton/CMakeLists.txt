hywarp_c_test(automaton_type SOURCES test_type.c ../modelfile/loading.c)
foreach(name cases errors models)
  hywarp_python_test(automaton_${name} test_${name}.py)
endforeach()
