add_executable(hywarp_command main.c)
set_target_properties(hywarp_command PROPERTIES OUTPUT_NAME hywarp
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(hywarp_command PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(hywarp_command PRIVATE hywarp)
