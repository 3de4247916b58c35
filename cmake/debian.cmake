# `cpack` makes one Debian package of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_CONTACT "The hywarp authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Components run on MPI ranks under Time Warp, with the same results on any
number of ranks. This package holds the command, the libraries, the headers,
the examples and the manual.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Python leaves a cache beside the client once root has imported it.
file(CONFIGURE OUTPUT ${staged}/prerm
     CONTENT "#!/bin/sh\nrm -rf /usr/${data_folder}/clients/python/__pycache__\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${staged}/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

# Besides the shared libraries: the launcher, and what compiling against either library needs.
if(MPI_C_LIBRARIES MATCHES "mpich")
  set(packages mpich libmpich-dev)
else()
  set(packages openmpi-bin libopenmpi-dev)
endif()
list(APPEND packages libc6-dev libsundials-dev libsuitesparse-dev libyaml-dev libjansson-dev
     libutf8proc-dev zlib1g-dev)
if(NOT HYWARP_METIS_MISSING)
  list(APPEND packages libmetis-dev)
endif()
if(NOT HYWARP_FMU_MISSING MATCHES libzip)
  list(APPEND packages libzip-dev)
endif()
if(NOT HYWARP_FMU_MISSING MATCHES expat)
  list(APPEND packages libexpat1-dev)
endif()
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gcc | c-compiler, python3")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, pkg-config, graphviz, octave-instrument-control")

include(CPack)
