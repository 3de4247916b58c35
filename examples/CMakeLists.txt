add_executable(thermostat thermostat.c)
target_link_libraries(thermostat PRIVATE hywarp)
add_subdirectory(plugin)
