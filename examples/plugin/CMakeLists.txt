# A plug-in links no library of ours: the command that loads it has the functions.
add_library(gauge MODULE gauge.c)
target_include_directories(gauge PRIVATE ${PROJECT_SOURCE_DIR}/include)
configure_file(gauge.yaml gauge.yaml COPYONLY)
