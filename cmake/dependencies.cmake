find_package(MPI REQUIRED COMPONENTS C)

add_library(hywarp_dependencies INTERFACE)

# Finds a dependency by a header and its libraries, so that CMAKE_PREFIX_PATH is all a cluster needs.
function(hywarp_require name header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES suitesparse REQUIRED)
  target_include_directories(hywarp_dependencies SYSTEM INTERFACE ${${name}_INCLUDE_DIR})
  foreach(library ${ARGN})
    find_library(${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(hywarp_dependencies INTERFACE ${${library}_LIBRARY})
  endforeach()
endfunction()

hywarp_require(SUNDIALS cvode/cvode.h sundials_cvode sundials_sunlinsolklu
               sundials_sunmatrixsparse)
hywarp_require(KLU klu.h klu)
hywarp_require(METIS metis.h metis)
hywarp_require(YAML yaml.h yaml)
hywarp_require(JANSSON jansson.h jansson)
hywarp_require(UTF8PROC utf8proc.h utf8proc)
hywarp_require(ZLIB zlib.h z)
hywarp_require(RANDOM123 Random123/philox.h)

# SUNDIALS 7 moved its context and its generic vector into a library of their own.
find_library(sundials_core_LIBRARY sundials_core)
if(sundials_core_LIBRARY)
  target_link_libraries(hywarp_dependencies INTERFACE ${sundials_core_LIBRARY})
endif()

# Only FMUs need libzip and expat. HYWARP_FMU_MISSING names those that the build goes without.
set(missing "")
function(hywarp_want name title header library)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${library}_LIBRARY ${library})
  if(HYWARP_FMU AND ${name}_INCLUDE_DIR AND ${library}_LIBRARY)
    hywarp_require(${name} ${header} ${library})
  else()
    set(missing ${missing} ${title} PARENT_SCOPE)
  endif()
endfunction()

hywarp_want(LIBZIP libzip zip.h zip)
hywarp_want(EXPAT expat expat.h expat)
list(JOIN missing " and " HYWARP_FMU_MISSING)
if(HYWARP_FMU AND HYWARP_FMU_MISSING)
  message(WARNING "Without ${HYWARP_FMU_MISSING}, this build cannot read FMUs.")
endif()
