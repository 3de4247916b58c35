target_sources(hywarp PRIVATE components.c coupling_text.c couplings.c document.c load.c
                              overrides.c record.c tree.c yaml_error.c yaml_tree.c)
