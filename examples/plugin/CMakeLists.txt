# A plug-in links no library of ours: the program that loads it has the functions.
add_library(gauge MODULE gauge.c)
target_link_libraries(gauge PRIVATE hywarp::plugin)
configure_file(gauge.yaml gauge.yaml COPYONLY)
