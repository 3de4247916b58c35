# The sources are compiled once, for the static library. Each layer adds its own to this target.
add_library(hywarp STATIC)
set_target_properties(hywarp PROPERTIES POSITION_INDEPENDENT_CODE ON)
# Calls between public functions stay direct, and may be inlined, as they are in a program.
target_compile_options(hywarp PRIVATE -fno-semantic-interposition)
target_include_directories(hywarp PUBLIC include PRIVATE . ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(hywarp PUBLIC MPI::MPI_C m PRIVATE hywarp_dependencies)

add_library(hywarp_shared SHARED $<TARGET_OBJECTS:hywarp>)
add_dependencies(hywarp_shared hywarp)
set_target_properties(hywarp_shared PROPERTIES OUTPUT_NAME hywarp VERSION ${PROJECT_VERSION}
                                               SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(hywarp_shared PUBLIC include)
target_link_libraries(hywarp_shared PUBLIC MPI::MPI_C m PRIVATE hywarp_dependencies ${CMAKE_DL_LIBS})
