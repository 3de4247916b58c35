target_sources(hywarp PRIVATE
    description.c error.c package.c platform.c
    archive/contents.c archive/folder.c archive/unpacked.c
    binding/advance.c binding/binary.c binding/call.c binding/functions.c binding/life.c
    binding/log.c binding/saved.c binding/values.c
    xml/declarations.c xml/reader.c xml/root.c xml/structure.c xml/types.c xml/variables.c)

if(HYWARP_FMU_MISSING)
  target_sources(hywarp PRIVATE unsupported.c)
  set_source_files_properties(unsupported.c TARGET_DIRECTORY hywarp PROPERTIES
                              COMPILE_DEFINITIONS "HW_FMU_MISSING=\"${HYWARP_FMU_MISSING}\"")
else()
  target_sources(hywarp PRIVATE archive/zip.c xml/tree.c)
endif()
