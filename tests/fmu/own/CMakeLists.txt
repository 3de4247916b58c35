# The target own_fmus makes, for every models/NAME.c, six FMUs of both kinds in $HYWARP_FMUS:
# NAME2_serialises.fmu, NAME2_saves.fmu and NAME2_forgets.fmu, and the same with 3 for FMI 3.
file(GLOB sources CONFIGURE_DEPENDS models/*.c)
set(models "")
set(entries "")
foreach(source ${sources})
  get_filename_component(name ${source} NAME_WE)
  list(APPEND models ${name})
  string(APPEND entries "ENTRY(${name})\n")
endforeach()
file(CONFIGURE OUTPUT fmu_models.h CONTENT "${entries}")

add_library(own_fmu_models OBJECT model.c ${sources})
set_target_properties(own_fmu_models PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(own_fmu_models PUBLIC . PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(own_fmu_models PUBLIC m)
add_library(own_fmu_binary MODULE access.c both.c frame.c second.c step.c third.c)
target_link_libraries(own_fmu_binary PRIVATE own_fmu_models)
add_executable(own_fmu_describe describe.c)
target_link_libraries(own_fmu_describe PRIVATE own_fmu_models)

add_custom_command(
    OUTPUT ${own_fmus}/packed
    COMMAND ${CMAKE_COMMAND} "-DMODELS=${models}" -DOUTPUT=${own_fmus}
            -DPROCESSOR=${CMAKE_SYSTEM_PROCESSOR} -DBINARY=$<TARGET_FILE:own_fmu_binary>
            -DDESCRIBE=$<TARGET_FILE:own_fmu_describe> -P ${CMAKE_CURRENT_SOURCE_DIR}/pack.cmake
    DEPENDS own_fmu_binary own_fmu_describe pack.cmake
    VERBATIM)
add_custom_target(own_fmus ALL DEPENDS ${own_fmus}/packed)
