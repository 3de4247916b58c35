# The reader of case files
hywarp_c_test(case_language SOURCES test_case_language.c)
hywarp_c_test(case_reader SOURCES test_case_reader.c)

# Machine data and scenarios
hywarp_c_test(grid_machines SOURCES machines.c)
hywarp_c_test(grid_scenario SOURCES scenario.c)
hywarp_python_test(grid_bare test_bare.py)

# The electrical side
foreach(name start motion switching public_flows)
  hywarp_python_test(grid_${name} test_${name}.py)
endforeach()

# The discrete side
foreach(part monitor router actuator relay thermostat)
  hywarp_c_test(grid_${part} SOURCES test_${part}.c control_rig.c)
endforeach()
hywarp_python_test(grid_control_examples test_control_examples.py)
