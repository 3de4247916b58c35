/* Taking the hierarchy out of a model. A recorded output of a composite is treated as one more link
 * from that output, so the search that finds couplings finds the taps too. */
#include "builder/model.h"
#include "builder/signals.h"

hw_status hw_description_flatten(const hw_model *model, hw_arena *arena, hw_flat_model *flat,
                                 char *error, size_t error_size) {
    hw_arena scratch = {0};
    const hw_flattening job = {model, arena, &scratch, error, error_size};
    if (error_size > 0) error[0] = '\0';
    hw_paths paths = {0};
    hw_status status = hw_paths_find(&job, false, arena, &paths);
    *flat = (hw_flat_model){paths.graph, paths.coupling_count, paths.tap_count};
    if (status == HW_OK) status = hw_flatten_signals(&job, flat);
    hw_arena_free(&scratch);
    return status;
}

void hw_flat_visit(const hw_flat_model *flat, const hw_flat_visitor *visitor) {
    hw_paths_visit(flat->graph, visitor);
}
