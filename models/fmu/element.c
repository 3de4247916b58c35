#include "models/fmu/element.h"

#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    hw_fmu_element **elements; /* by index; NULL for those of other ranks */
    size_t count, capacity;
} roster;

void *hw_fmu_open_cache(const void *data) {
    (void)data;
    return calloc(1, sizeof(roster));
}

static void drop_records(hw_fmu_element *element, size_t from, size_t to) {
    if (from == to) return;
    for (size_t i = from; i < to; i++) {
        hw_fmu_free_saved(element->instance, element->records[i].saved);
        free(element->records[i].fault);
    }
    memmove(element->records + from, element->records + to,
            (element->record_count - to) * sizeof *element->records);
    element->record_count -= to - from;
}

static void free_element(hw_fmu_element *element) {
    if (!element) return;
    element->listener = NULL;
    drop_records(element, 0, element->record_count);
    hw_fmu_free_saved(element->instance, element->spare);
    hw_fmu_free(element->instance);
    free(element->records);
    free(element);
}

void hw_fmu_close_cache(void *cache) {
    roster *all = cache;
    for (size_t i = 0; i < all->count; i++) free_element(all->elements[i]);
    free(all->elements);
    free(all);
}

hw_fmu_element *hw_fmu_element_at(void *cache, size_t index) {
    const roster *all = cache;
    return index < all->count ? all->elements[index] : NULL;
}

static hw_fmu_element *allocate(roster *all, const hw_fmu *fmu, size_t index) {
    if (!hw_grow(&all->elements, &all->capacity, index + 1, sizeof(hw_fmu_element *))) return NULL;
    while (all->count <= index) all->elements[all->count++] = NULL;
    hw_fmu_element *element = calloc(1, sizeof *element);
    if (element) element->fmu = fmu;
    return element;
}

static void pass_on_log(void *data, const char *line) {
    const hw_fmu_element *element = data;
    if (element->listener) hw_log(element->listener, "%s", line);
}

hw_fmu_element *hw_fmu_new_element(hw_context *context) {
    const hw_fmu *fmu = hw_type_data(context);
    roster *all = hw_cache(context);
    size_t index = hw_index(context);
    hw_fmu_element *element = allocate(all, fmu, index);
    hw_fmu_error error = {HW_NO_MEMORY, "out of memory for an instance of the FMU"};
    hw_fmu_options options = fmu->options;
    options.log = pass_on_log;
    options.log_data = element;
    if (element) element->instance = hw_fmu_instantiate(fmu->package, &options, &error);
    if (!element || !element->instance) {
        hw_fail(context, "%s", error.text);
        free(element);
        return NULL;
    }
    free_element(all->elements[index]);
    return all->elements[index] = element;
}

hw_fmu_record *hw_fmu_record_of(const hw_fmu_element *element, uint64_t serial) {
    uint64_t position = serial - element->first_serial;
    return position < element->record_count ? &element->records[position] : NULL;
}

bool hw_fmu_recall(hw_fmu_element *element, uint64_t serial) {
    const hw_fmu_record *record = hw_fmu_record_of(element, serial);
    return record && (!record->saved || hw_fmu_restore(element->instance, record->saved));
}

/* A state is needed for as long as the transition that left it may be undone. */
static void forget_before(hw_fmu_element *element, double horizon) {
    size_t passed = 0;
    while (passed + 1 < element->record_count && element->records[passed + 1].time < horizon)
        passed++;
    drop_records(element, 0, passed);
    element->first_serial += passed;
}

bool hw_fmu_remember(hw_fmu_element *element, hw_context *context, const hw_fmu_state *state) {
    if (element->record_count == 0) element->first_serial = state->serial;
    size_t position = (size_t)(state->serial - element->first_serial);
    drop_records(element, position, element->record_count);
    if (!HW_RESERVE(element->records, element->record_capacity, position + 1)) {
        hw_fail(context, "out of memory for the states of the FMU");
        return false;
    }
    hw_fmu_record record = {.time = hw_now(context)};
    bool rolls_back = element->fmu->rolls_back;
    if (rolls_back && !hw_fmu_save(element->instance, &record.saved)) return false;
    element->records[element->record_count++] = record;
    forget_before(element, rolls_back ? hw_horizon(context) : INFINITY);
    return true;
}

double hw_fmu_read(hw_context *context, size_t variable) {
    const hw_fmu_element *element = hw_fmu_element_at(hw_cache(context), hw_index(context));
    double value = NAN;
    if (element && !hw_fmu_get(element->instance, element->fmu->variables.items[variable], &value))
        hw_fail(context, "%s", hw_fmu_fault(element));
    return value;
}

const char *hw_fmu_fault(const hw_fmu_element *element) {
    const char *message = hw_fmu_message(element->instance);
    return *message ? message : "the FMU has no saved state for this time";
}
