set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)

add_compile_definitions(_XOPEN_SOURCE=700)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wformat=2 -Wno-format-nonliteral -Wundef -Wvla -Wno-missing-field-initializers)
# A fused multiply-add rounds differently, and one answer must hold on every node of a cluster.
add_compile_options(-ffp-contract=off -fno-math-errno)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # Messages are cut to their buffers on purpose.
  add_compile_options(-Wno-format-truncation)
endif()
if(CMAKE_C_FLAGS MATCHES "-ffast-math|-Ofast")
  message(FATAL_ERROR "hywarp relies on infinities, NaN and exact rounding, so CMAKE_C_FLAGS must "
                      "not hold ${CMAKE_MATCH_0}. Give that option to your own targets only.")
endif()

# Another compiler's new warning must not stop a user's build.
set(strict OFF)
if(top_level AND "${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}" MATCHES "^(GNU 12|Clang 14)\\.")
  set(strict ON)
endif()
option(HYWARP_WERROR "Treat warnings as errors" ${strict})
if(HYWARP_WERROR)
  add_compile_options(-Werror)
endif()
if(HYWARP_FUZZ)
  set(HYWARP_SANITIZE ON)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(HYWARP_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
