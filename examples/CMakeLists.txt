# The examples in C. A copy of this folder also builds by itself, against an installed hywarp.
cmake_minimum_required(VERSION 3.18)
project(hywarp_examples C)

if(NOT TARGET hywarp::hywarp)
  find_package(hywarp 1 REQUIRED)
endif()

add_executable(thermostat thermostat.c)
target_link_libraries(thermostat PRIVATE hywarp::hywarp)
add_subdirectory(plugin)
