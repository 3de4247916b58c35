target_sources(hywarp PRIVATE
    component.c coupling.c draw.c exposure.c failure.c field.c flatten.c formula.c layer.c lookup.c model.c
    name_index.c parameters.c paths.c pattern.c record.c scope.c select.c signals.c solver.c
    type_check.c value.c words.c)
target_sources(hywarp PRIVATE digests.c fingerprint.c link_list.c recipe.c)
