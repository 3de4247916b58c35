# hywarp_registry(FOLDER HEADER) builds every FOLDER/NAME.c into the library, and writes HEADER with
# a line ENTRY(NAME) for each. So a new file there needs no other change.
function(hywarp_registry folder header)
  file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.c)
  target_sources(hywarp PRIVATE ${sources})
  set(entries "")
  foreach(source ${sources})
    get_filename_component(name ${source} NAME_WE)
    string(APPEND entries "ENTRY(${name})\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${header} CONTENT "${entries}")
endfunction()
