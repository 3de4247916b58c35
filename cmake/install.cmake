# What `cmake --install` puts where. No installed file names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)
include(${CMAKE_CURRENT_LIST_DIR}/pkg-config.cmake)

set(staged ${PROJECT_BINARY_DIR}/to-install)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/hywarp)
set(data_folder ${CMAKE_INSTALL_DATADIR}/hywarp)
set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/hywarp)

# Dependencies in other prefixes are found without LD_LIBRARY_PATH, unless the packager objects.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set_target_properties(hywarp_command hywarp_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

set_target_properties(hywarp_command PROPERTIES EXPORT_NAME command)
set_target_properties(hywarp_mpi PROPERTIES EXPORT_NAME mpi)
set_target_properties(hywarp_dependencies PROPERTIES EXPORT_NAME dependencies)
install(TARGETS hywarp_command hywarp_shared hywarp_static hywarp hywarp_mpi hywarp_dependencies
        EXPORT hywarp)
install(TARGETS hywarp_plugin EXPORT hywarp INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/hywarp TYPE INCLUDE)

install(EXPORT hywarp NAMESPACE hywarp:: FILE hywarp-targets.cmake DESTINATION ${package_folder})
configure_file(${CMAKE_CURRENT_LIST_DIR}/hywarp-config.cmake.in ${staged}/hywarp-config.cmake @ONLY)
write_basic_package_version_file(${staged}/hywarp-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${staged}/hywarp-config.cmake ${staged}/hywarp-config-version.cmake
        DESTINATION ${package_folder})

hywarp_write_pkg_config(${staged}/hywarp.pc)
install(FILES ${staged}/hywarp.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES LICENSE DESTINATION ${doc_folder})
# Random123 is compiled in, and its licence asks that its notice go with binaries.
file(READ ${RANDOM123_INCLUDE_DIR}/Random123/philox.h header)
string(FIND "${header}" "*/" end)
string(SUBSTRING "${header}" 2 ${end} notice)
string(REPLACE "*/" "" notice "${notice}")
file(CONFIGURE OUTPUT ${staged}/LICENSE-Random123 CONTENT "${notice}" @ONLY)
install(FILES ${staged}/LICENSE-Random123 DESTINATION ${doc_folder})

if(NOT top_level)
  return()
endif()

# Installs a relative link in FOLDER to the installed path TO, with the same name.
function(hywarp_install_link folder to)
  get_filename_component(name ${to} NAME)
  get_filename_component(from ${folder} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
  get_filename_component(to ${to} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH way ${from} ${to})
  file(CREATE_LINK ${way} ${staged}/${name} SYMBOLIC)
  install(FILES ${staged}/${name} DESTINATION ${folder})
endfunction()

# The examples find the clients beside them, and the manual finds the examples, as in the sources.
install(DIRECTORY examples clients DESTINATION ${data_folder}
        REGEX "/(__pycache__|\\.mypy_cache|hywarp-out|build|[^/]*\\.so)$" EXCLUDE)
install(TARGETS gauge DESTINATION ${CMAKE_INSTALL_LIBDIR}/hywarp)
hywarp_install_link(${data_folder}/examples/plugin ${CMAKE_INSTALL_LIBDIR}/hywarp/libgauge.so)

install(FILES README.md DESTINATION ${doc_folder})
install(DIRECTORY docs DESTINATION ${doc_folder})
hywarp_install_link(${doc_folder} ${data_folder}/examples)

# Debian's form of the licence has each line indented, and a dot for an empty one.
file(READ LICENSE licence)
string(REGEX REPLACE "^.*\n(Permission is)" " \\1" licence "${licence}")
string(REPLACE "\n\n" "\n.\n" licence "${licence}")
string(REGEX REPLACE "\n(.)" "\n \\1" licence "${licence}")
configure_file(${CMAKE_CURRENT_LIST_DIR}/copyright.in ${staged}/copyright @ONLY)
install(FILES ${staged}/copyright DESTINATION ${doc_folder})
