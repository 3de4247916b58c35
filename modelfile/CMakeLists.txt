target_sources(hywarp PRIVATE
    bare.c components.c coupled.c coupling_text.c couplings.c definition.c document.c
    initial_values.c load.c overrides.c parts.c plugins.c record.c select.c tree.c types.c
    yaml_error.c yaml_spaces.c yaml_tree.c)
