cmake_minimum_required(VERSION 3.18)
include(cmake/version.cmake)
project(hywarp VERSION ${version} LANGUAGES C)

option(HYWARP_TESTS "Build the tests" ON)
option(HYWARP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(HYWARP_WERROR "Treat warnings as errors" ON)
option(HYWARP_FMU "Read FMUs, if libzip and expat are found" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/registry.cmake)
include(cmake/libraries.cmake)

foreach(layer support text expr gvt kernel lp builder run models modelfile synthesis)
  add_subdirectory(${layer})
endforeach()

add_subdirectory(cli)
add_subdirectory(examples)

if(HYWARP_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
