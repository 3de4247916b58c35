target_sources(hywarp_cli PRIVATE help.c syntax.c version.c)
set_source_files_properties(
  version.c TARGET_DIRECTORY hywarp_cli
  PROPERTIES COMPILE_DEFINITIONS
  "HAS_FMU=$<NOT:$<BOOL:${HYWARP_FMU_MISSING}>>;HAS_METIS=$<NOT:$<BOOL:${HYWARP_METIS_MISSING}>>")

# The man page and the completion are filled in by a program that must run where it is built.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  return()
endif()
add_executable(hywarp_fill_in completion.c fill_in.c man.c syntax.c)
target_include_directories(hywarp_fill_in PRIVATE ${PROJECT_SOURCE_DIR})

function(fill_in template output)
  add_custom_command(OUTPUT ${output} COMMAND hywarp_fill_in ${template} ${output}
                     DEPENDS hywarp_fill_in ${template} VERBATIM)
endfunction()

set(man_page ${PROJECT_BINARY_DIR}/hywarp.1)
set(completion ${PROJECT_BINARY_DIR}/hywarp.bash)
string(TIMESTAMP date %Y-%m-%d UTC)
configure_file(hywarp.1.in hywarp.1.in @ONLY)
fill_in(${CMAKE_CURRENT_BINARY_DIR}/hywarp.1.in ${man_page})
fill_in(${CMAKE_CURRENT_SOURCE_DIR}/completion.sh ${completion})
add_custom_target(hywarp_usage ALL DEPENDS ${man_page} ${completion})

include(GNUInstallDirs)
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME hywarp)
