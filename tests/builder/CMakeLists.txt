foreach(subject values components parameters record flatten)
  hywarp_c_test(builder_${subject} SOURCES ${subject}.c fixture.c)
endforeach()
