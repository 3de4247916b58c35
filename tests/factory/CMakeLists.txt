# Parts and their flow
hywarp_python_test(factory_plants test_plants.py)

# Stations
foreach(name queueing stations station_files)
  hywarp_python_test(${name} test_${name}.py)
endforeach()

# Handling and processes
foreach(name handling liquids processes)
  hywarp_python_test(${name} test_${name}.py)
endforeach()
