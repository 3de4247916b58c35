add_executable(klu_share klu_share.c)
target_include_directories(klu_share PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(klu_share PRIVATE hywarp hywarp_dependencies)
target_link_options(klu_share PRIVATE LINKER:--wrap=klu_factor LINKER:--wrap=klu_solve)

add_library(flood MODULE flood.c)
target_include_directories(flood PRIVATE ${PROJECT_SOURCE_DIR}/include)
configure_file(flood.yaml flood.yaml COPYONLY)

# For the warnings and the linter. benchmarks/targets builds its own copy.
add_library(decades MODULE decades.c)
target_include_directories(decades PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(decades PRIVATE m)
