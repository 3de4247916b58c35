hywarp_c_test(shop_reader SOURCES test_shop_reader.c)
foreach(name benchmark_models bottling filler shop shop_data shop_schedule)
  hywarp_python_test(${name} test_${name}.py)
endforeach()
