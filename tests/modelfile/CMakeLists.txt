foreach(part yaml couplings document overrides switches fingerprint)
  hywarp_c_test(modelfile_${part} SOURCES test_${part}.c loading.c)
endforeach()
