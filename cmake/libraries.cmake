# The library's targets. Users know them as hywarp::hywarp, hywarp::static and hywarp::plugin, both
# in the installed package and inside their own build.

function(hywarp_publish target name)
  add_library(hywarp::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
endfunction()

# What all code that is written against the headers gets, and all that a plug-in needs. A model's
# own arithmetic is part of its results, so it must round as the library's does.
add_library(hywarp_plugin INTERFACE)
target_include_directories(hywarp_plugin INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_options(hywarp_plugin INTERFACE $<$<COMPILE_LANGUAGE:C,CXX>:-ffp-contract=off>)
target_link_libraries(hywarp_plugin INTERFACE m)
hywarp_publish(hywarp_plugin plugin)

# One MPI cannot stand in for another, so the package names the one that it was built with. Its old
# C++ bindings, which mpi.h would bring in, need a further library.
add_library(hywarp_mpi INTERFACE)
set(mpi_definitions OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_include_directories(hywarp_mpi SYSTEM INTERFACE "$<INSTALL_INTERFACE:${MPI_C_INCLUDE_DIRS}>")
target_compile_definitions(hywarp_mpi INTERFACE "$<$<COMPILE_LANGUAGE:CXX>:${mpi_definitions}>")
target_link_libraries(hywarp_mpi INTERFACE $<BUILD_INTERFACE:MPI::MPI_C>
                                           "$<INSTALL_INTERFACE:${MPI_C_LIBRARIES}>")

# The sources are compiled once, for this archive. Each layer adds its own.
add_library(hywarp STATIC)
set_target_properties(hywarp PROPERTIES POSITION_INDEPENDENT_CODE ON)
# Calls between public functions stay direct, and may be inlined, as they are in a program.
target_compile_options(hywarp PRIVATE -fno-semantic-interposition)
target_include_directories(hywarp PRIVATE include . ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(hywarp PUBLIC hywarp_plugin hywarp_mpi PRIVATE hywarp_dependencies)
hywarp_publish(hywarp archive)

# Plug-ins find the public functions in the program, so it holds all of them and exports them.
add_library(hywarp_static INTERFACE)
target_link_options(hywarp_static INTERFACE LINKER:--export-dynamic LINKER:--whole-archive
                    $<TARGET_FILE:hywarp::archive> LINKER:--no-whole-archive)
target_link_libraries(hywarp_static INTERFACE hywarp)
hywarp_publish(hywarp_static static)

add_library(hywarp_shared SHARED $<TARGET_OBJECTS:hywarp>)
add_dependencies(hywarp_shared hywarp)
set_target_properties(hywarp_shared PROPERTIES OUTPUT_NAME hywarp VERSION ${PROJECT_VERSION}
                                               SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_options(hywarp_shared PRIVATE
                    LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
target_link_libraries(hywarp_shared PUBLIC hywarp_plugin hywarp_mpi PRIVATE hywarp_dependencies)
hywarp_publish(hywarp_shared hywarp)
