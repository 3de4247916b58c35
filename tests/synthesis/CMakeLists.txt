add_subdirectory(abstraction)
add_subdirectory(control)
add_subdirectory(files)
