foreach(name converters examples)
  hywarp_python_test(${name} test_${name}.py)
endforeach()
