# All but main, so that tests can link it.
add_library(hywarp_cli STATIC components.c display.c folder.c names.c outcome.c print.c ranks.c
                              request.c signals.c simulate.c summary.c terminal.c unfinished.c)
add_subdirectory(report)
add_subdirectory(sweep)
add_subdirectory(synthesize)
add_subdirectory(usage)
target_include_directories(hywarp_cli PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(hywarp_cli PUBLIC hywarp PRIVATE hywarp_dependencies)

add_executable(hywarp_command main.c)
set_target_properties(hywarp_command PROPERTIES OUTPUT_NAME hywarp
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(hywarp_command PRIVATE hywarp_cli hywarp::static)
