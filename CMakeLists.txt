cmake_minimum_required(VERSION 3.18)
include(cmake/version.cmake)
project(hywarp VERSION ${version} LANGUAGES C
        DESCRIPTION "Parallel simulator for models that mix differential equations with events")

# Inside another project, only the product is built, and that project's settings stand.
string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" top_level)

option(HYWARP_TESTS "Build the tests, if cmocka and Python are found" ${top_level})
option(HYWARP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(HYWARP_FUZZ "Build the fuzzer, with clang and the sanitizers" OFF)
option(HYWARP_METIS "Partition by graph, if METIS is found" ON)
option(HYWARP_FMU "Read FMUs, if libzip and expat are found" ON)

if(top_level)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/registry.cmake)
include(cmake/libraries.cmake)

foreach(layer support text expr gvt kernel lp builder run models modelfile synthesis)
  add_subdirectory(${layer})
endforeach()
add_subdirectory(cli)
add_executable(hywarp::command ALIAS hywarp_command)

if(top_level OR HYWARP_TESTS)
  add_subdirectory(examples)
endif()
if(HYWARP_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()

include(cmake/install.cmake)
if(top_level)
  include(cmake/debian.cmake)
endif()
