target_sources(hywarp PRIVATE component.c coupling.c failure.c field.c formula.c lookup.c model.c
                              name_index.c parameters.c pattern.c record.c solver.c type_check.c
                              value.c words.c)
