#include "builder/fingerprint.h"

#include "builder/model.h"
#include "builder/parameters.h"
#include "support/digest.h"

static uint64_t with_ports(uint64_t digest, const hw_port *ports) {
    for (; ports && ports->name; ports++) {
        digest = hw_digest_text(hw_digest_text(digest, ports->name), ports->carries);
        digest = hw_digest_word(digest, ports->usual);
    }
    return hw_digest_text(digest, NULL);
}

static uint64_t with_signals(uint64_t digest, const hw_signal *signals) {
    for (; signals && signals->name; signals++)
        digest = hw_digest_number(hw_digest_text(digest, signals->name), signals->fallback);
    return hw_digest_text(digest, NULL);
}

static uint64_t with_table(uint64_t digest, const hw_output_table *table) {
    if (!table) return digest;
    for (const char *const *column = table->columns; *column; column++)
        digest = hw_digest_text(digest, *column);
    return hw_digest_text(hw_digest_text(digest, table->name), table->owner_column);
}

static uint64_t digest_of_type(const hw_type *type) {
    uint64_t digest = hw_digest_text(0, type->name);
    digest = with_ports(with_ports(digest, type->inputs), type->outputs);
    digest = with_signals(with_signals(digest, type->signal_inputs), type->signal_outputs);
    for (const hw_variable *each = type->variables; each && each->name; each++)
        digest = hw_digest_text(digest, each->name);
    digest = hw_digest_word(hw_digest_word(digest, type->state_size), type->mode_size);
    digest = hw_digest_word(hw_digest_word(digest, type->continuous_count), type->guard_count);
    return with_table(digest, type->table);
}

static uint64_t digest_of_components(const hw_model *model) {
    uint64_t digest = 0;
    for (size_t i = 0; i < model->array_count; i++) {
        const hw_array *array = &model->arrays[i]->array;
        digest = hw_digest_word(hw_digest_text(digest, array->name), array->count);
        digest = hw_digest_word(hw_digest_word(digest, array->single), array->parent);
        digest = hw_digest_word(digest, model->arrays[i]->is_exposed);
        digest = hw_digest_word(digest, digest_of_type(array->type));
    }
    return digest;
}

static uint64_t digest_of_parameters(const hw_model *model) {
    uint64_t unordered = model->digests.words;
    for (size_t i = 0; i < model->definition_count; i++)
        unordered += hw_definition_digest(&model->definitions[i]);
    /* Plug-ins are named by no parameter. */
    for (size_t i = 0; i < model->file_count; i++)
        unordered += hw_digest_of_file(model, model->files[i]);
    uint64_t digest = hw_digest_word(unordered, model->digests.replaced);
    digest = hw_digest_word(digest, model->digests.draws);
    for (size_t i = 0; i < model->array_count; i++) {
        digest = hw_digest_word(digest, model->arrays[i]->recipe->definition_digest);
        digest = hw_digest_word(digest, hw_parameters_digest(model, model->arrays[i]));
    }
    return digest;
}

static uint64_t digest_of_couplings(const hw_model *model) {
    uint64_t digest = hw_digest_word(model->digests.couplings, model->digests.connections);
    size_t count = 0;
    const hw_select *selects = hw_description_selects(model, &count);
    for (size_t i = 0; i < count; i++) {
        digest = hw_digest_word(hw_digest_word(digest, selects[i].composite), selects[i].count);
        for (size_t at = 0; at < selects[i].count; at++)
            digest = hw_digest_word(digest, selects[i].order[at]);
    }
    return digest;
}

static uint64_t digest_of_records(const hw_model *model) {
    uint64_t digest = hw_description_records_usual(model);
    for (hw_record_kind kind = 0; kind <= HW_RECORD_RESULTS; kind++) {
        size_t count = 0;
        const hw_selection *items = hw_description_selections(model, kind, &count);
        digest = hw_digest_word(digest, count);
        for (size_t i = 0; i < count; i++) {
            digest = hw_digest_word(hw_digest_word(digest, items[i].first), items[i].count);
            digest = hw_digest_number(hw_digest_word(digest, items[i].item), items[i].every);
        }
    }
    return model->recording_count ? hw_digest_word(digest, model->digests.recordings) : digest;
}

static uint64_t digest_of_solver(hw_solver_settings solver) {
    uint64_t digest = hw_digest_number(solver.method, solver.max_step);
    return hw_digest_number(hw_digest_number(digest, solver.rtol), solver.atol);
}

/* Arrays with the model's own solver add nothing, so that this part does not change with them. */
static uint64_t digest_of_settings(const hw_model *model) {
    const uint64_t common = digest_of_solver(hw_description_solver(model, NULL));
    uint64_t digest = hw_digest_number(hw_digest_word(common, model->max_steps), model->warmup);
    for (size_t i = 0; i < model->array_count; i++) {
        uint64_t own = digest_of_solver(hw_description_solver(model, &model->arrays[i]->array));
        if (own != common) digest = hw_digest_word(hw_digest_word(digest, i), own);
    }
    return digest;
}

hw_fingerprint hw_model_fingerprint(const hw_model *model) {
    return (hw_fingerprint){{[HW_PRINT_SEED] = model->seed,
                             [HW_PRINT_COMPONENTS] = digest_of_components(model),
                             [HW_PRINT_PARAMETERS] = digest_of_parameters(model),
                             [HW_PRINT_COUPLINGS] = digest_of_couplings(model),
                             [HW_PRINT_RECORDS] = digest_of_records(model),
                             [HW_PRINT_SETTINGS] = digest_of_settings(model)}};
}
