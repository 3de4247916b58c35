# A user's project. It fetches hywarp if REPOSITORY is set, and else finds it installed.
cmake_minimum_required(VERSION 3.18)
project(user C CXX)
enable_testing()

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(hywarp GIT_REPOSITORY ${REPOSITORY} GIT_TAG release)
  FetchContent_MakeAvailable(hywarp)
else()
  find_package(hywarp 1.0 REQUIRED)
endif()

add_executable(with_shared program.c)
target_link_libraries(with_shared PRIVATE hywarp::hywarp)

add_executable(with_static program.c)
target_link_libraries(with_static PRIVATE hywarp::static)

add_executable(in_cxx program.cpp)
target_link_libraries(in_cxx PRIVATE hywarp::hywarp)

add_library(gauge MODULE gauge.c)
target_link_libraries(gauge PRIVATE hywarp::plugin)

add_library(unrelated OBJECT unrelated.c)

file(GENERATE OUTPUT command.txt CONTENT $<TARGET_FILE:hywarp::command>)
