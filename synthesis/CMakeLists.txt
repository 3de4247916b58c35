add_subdirectory(abstraction)
add_subdirectory(control)
add_subdirectory(files)
add_subdirectory(trial)
