foreach(name faulty honest)
  add_library(check_${name} MODULE ${name}.c)
  target_include_directories(check_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
endforeach()

hywarp_c_test(check_api SOURCES test_api.c faulty.c ../engine/harness.c ../engine/random_model.c
              RANKS 1 2)
foreach(part plugins library)
  hywarp_python_test(check_${part} test_${part}.py)
endforeach()
