# The version is stated once, in the public header.
set(version_header ${CMAKE_CURRENT_LIST_DIR}/../include/hywarp/base.h)
file(STRINGS ${version_header} version_line REGEX "^#define HW_VERSION \"")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_header})
