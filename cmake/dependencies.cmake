# Each dependency is found by a header and its libraries, so that CMAKE_PREFIX_PATH is all that a
# cluster needs.
find_package(MPI REQUIRED COMPONENTS C)

add_library(hywarp_dependencies INTERFACE)

function(hywarp_require name header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES suitesparse)
  set(advice "hywarp needs ${name}: add its prefix to CMAKE_PREFIX_PATH, or see docs/install.md.")
  if(NOT ${name}_INCLUDE_DIR)
    message(FATAL_ERROR "The header ${header} was not found. ${advice}")
  endif()
  target_include_directories(hywarp_dependencies SYSTEM
                             INTERFACE $<BUILD_INTERFACE:${${name}_INCLUDE_DIR}>)
  foreach(library ${ARGN})
    find_library(${library}_LIBRARY ${library})
    if(NOT ${library}_LIBRARY)
      message(FATAL_ERROR "The library ${library} was not found. ${advice}")
    endif()
    target_link_libraries(hywarp_dependencies INTERFACE ${${library}_LIBRARY})
  endforeach()
endfunction()

# For a dependency of the option HYWARP_<feature>. HYWARP_<feature>_MISSING names those that the
# build goes without, joined by "and".
function(hywarp_want feature name title header library)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${library}_LIBRARY ${library})
  if(HYWARP_${feature} AND ${name}_INCLUDE_DIR AND ${library}_LIBRARY)
    hywarp_require(${name} ${header} ${library})
  else()
    set(missing ${HYWARP_${feature}_MISSING} ${title})
    list(JOIN missing " and " missing)
    set(HYWARP_${feature}_MISSING ${missing} PARENT_SCOPE)
  endif()
endfunction()

hywarp_require(SUNDIALS cvode/cvode.h sundials_cvode sundials_sunlinsolklu
               sundials_sunmatrixsparse)
# SUNDIALS 7 moved its context and its generic vector into a library of their own.
if(EXISTS ${SUNDIALS_INCLUDE_DIR}/sundials/sundials_core.h)
  hywarp_require(SUNDIALS cvode/cvode.h sundials_core)
endif()
hywarp_require(KLU klu.h klu)
hywarp_want(METIS METIS METIS metis.h metis)
hywarp_require(YAML yaml.h yaml)
hywarp_require(JANSSON jansson.h jansson)
hywarp_require(UTF8PROC utf8proc.h utf8proc)
hywarp_require(ZLIB zlib.h z)
hywarp_require(RANDOM123 Random123/philox.h)
hywarp_want(FMU LIBZIP libzip zip.h zip)
hywarp_want(FMU EXPAT expat expat.h expat)
target_link_libraries(hywarp_dependencies INTERFACE pthread ${CMAKE_DL_LIBS})

if(HYWARP_METIS AND HYWARP_METIS_MISSING)
  message(WARNING "Without METIS, this build cannot partition by graph.")
endif()
if(HYWARP_FMU AND HYWARP_FMU_MISSING)
  message(WARNING "Without ${HYWARP_FMU_MISSING}, this build cannot read FMUs.")
endif()
