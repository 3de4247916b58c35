target_sources(hywarp_cli PRIVATE documents.c families.c html.c offenders.c recording.c
                                  report.c rows.c scaling_table.c schedule.c series.c sweep_tables.c
                                  text_stream.c values.c)

# The page is embedded when CMake configures, so that the linter finds it without a build.
set(PAGE ${CMAKE_CURRENT_SOURCE_DIR}/page)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS ${PAGE}/*.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts} ${PAGE}/page.css
                                       ${PAGE}/page.html)

# Scripts are joined in the order of their paths: base/, charts/, sections/, start.js.
set(script "'use strict';\n")
foreach(file ${scripts})
  file(READ ${file} text)
  string(APPEND script "${text}")
endforeach()
file(READ ${PAGE}/page.css style)
file(READ ${PAGE}/page.html page)

# The page's security policy admits the script and the style by their SHA-256, in base 64.
function(policy_hash variable text)
  set(alphabet ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/)
  string(SHA256 digits "${text}")
  set(letters "")
  foreach(bit RANGE 0 255 6)
    math(EXPR place "${bit} / 4")
    string(SUBSTRING "${digits}0" ${place} 2 byte)
    math(EXPR number "(0x${byte} >> (2 - ${bit} % 4)) & 63")
    string(SUBSTRING ${alphabet} ${number} 1 letter)
    string(APPEND letters ${letter})
  endforeach()
  set(${variable} "sha256-${letters}=" PARENT_SCOPE)
endfunction()

policy_hash(script_hash "${script}")
policy_hash(style_hash "${style}")
string(CONFIGURE "${page}" page @ONLY)

function(embed name text)
  string(HEX "${text}" digits)
  string(REGEX REPLACE "(..)" "0x\\1,\n" bytes "${digits}")
  file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${name}.inc CONTENT "${bytes}")
endfunction()

string(FIND "${page}" "%DATA%" start)
string(SUBSTRING "${page}" 0 ${start} before)
string(REPLACE "${before}%DATA%" "" after "${page}")
embed(before_data "${before}")
embed(after_data "${after}")
target_include_directories(hywarp_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
