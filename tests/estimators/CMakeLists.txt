# The manual's example is built from the page itself.
set(page ${PROJECT_SOURCE_DIR}/docs/rollback.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(READ ${page} text)
string(REGEX MATCH "```c\n([^`]*hw_estimator_cautious[^`]*)```" block "${text}")
file(CONFIGURE OUTPUT cautious.c CONTENT "${CMAKE_MATCH_1}" @ONLY)

hywarp_c_test(estimators_formulas SOURCES formulas.c ${CMAKE_CURRENT_BINARY_DIR}/cautious.c)
hywarp_c_test(estimators_errors SOURCES errors.c mover.c ../engine/harness.c)
hywarp_c_test(estimators_one_answer RANKS 1 3
              SOURCES one_answer.c mover.c ../engine/harness.c ../engine/random_model.c)
hywarp_python_test(estimators_flags test_flags.py)
