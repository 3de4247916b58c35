/* Making one process of the components of a group. */
#include "builder/limits.h"
#include "lp/behaviour.h"
#include "lp/fusion.h"
#include "run/names.h"
#include "run/population.h"
#include "support/grow.h"

enum { MOST_LEVELS = HW_MAX_COMPOSITE_DEPTH + 1 };

typedef struct {
    hw_id composite;
    uint32_t number; /* within the fusion */
} known_select;

typedef struct {
    hw_population *population;
    const hw_model *model;
    hw_id first;
    hw_fusion *fusion;
    hw_component *whole;
    known_select before[MOST_LEVELS];
    size_t level_count;
    hw_coupling *connections;
    size_t connection_count;
    size_t connection_capacity;
} fuser;

static void *allocate(const fuser *f, size_t count, size_t size) {
    void *memory = hw_arena_alloc(&f->population->arena, count, size);
    if (!memory) hw_failure_note(f->population->failure, HW_NO_MEMORY);
    return memory;
}

static hw_id next_member(const fuser *f, hw_id id) {
    return f->population->groups.next_member[id];
}

static const hw_kind *kind_of(const fuser *f, hw_id id) {
    return f->population->kinds[hw_model_array_of(f->model, id)->first];
}

static double tighter(double first, double second) {
    return first == 0 || (second != 0 && second < first) ? second : first;
}

/* The strictest wish of any member holds for all. */
static hw_solver_settings merge_solvers(hw_solver_settings all, hw_solver_settings own) {
    bool takes_method = all.method == HW_METHOD_AUTO || own.method == HW_METHOD_BDF;
    return (hw_solver_settings){.method = takes_method ? own.method : all.method,
                                .rtol = tighter(all.rtol, own.rtol),
                                .atol = tighter(all.atol, own.atol),
                                .sampling_interval =
                                    tighter(all.sampling_interval, own.sampling_interval),
                                .max_step = tighter(all.max_step, own.max_step)};
}

/* Gives each member its share of the vectors, and the type its sizes. */
static hw_solver_settings lay_out(const fuser *f) {
    hw_fusion *fusion = f->fusion;
    hw_type *type = &fusion->type;
    hw_solver_settings solver = {0};
    size_t member_bytes = 0;
    hw_member *member = fusion->members;
    for (hw_id id = f->first; id != HW_NO_ID; id = next_member(f, id), member++) {
        const hw_kind *kind = kind_of(f, id);
        *member =
            (hw_member){.type = kind->type,
                        .index = id - kind->first,
                        .offsets = {(uint32_t)type->continuous_count, (uint32_t)type->guard_count,
                                    (uint32_t)fusion->input_count},
                        .first_port = f->population->groups.addresses[id].first_port,
                        .mode_offset = type->mode_size};
        type->continuous_count += kind->type->continuous_count;
        type->guard_count += kind->type->guard_count;
        type->mode_size += hw_whole_words(kind->mode_size);
        fusion->input_count += hw_signal_count(kind->type->signal_inputs);
        member_bytes += hw_component_size(kind);
        if (hw_is_combined(kind->type)) solver = merge_solvers(solver, kind->solver);
    }
    if (type->mode_size == 0) type->mode_size = sizeof(double); /* 0 would mean the whole state */
    type->state_size = type->mode_size + member_bytes;
    return solver;
}

static bool is_within_limits(const fuser *f) {
    const hw_fusion *fusion = f->fusion;
    const hw_member *last = &fusion->members[fusion->member_count - 1];
    if ((uint64_t)last->first_port + hw_port_count(last->type->inputs) <= HW_MAX_PORTS &&
        fusion->type.continuous_count + fusion->type.guard_count + fusion->input_count < INT32_MAX)
        return true;
    hw_failure_set(f->population->failure, HW_BAD_INPUT,
                   "signals or 'select' join '%s' and %zu more components into one process, which "
                   "may have at most %d event inputs and 2 billion states and guards; join fewer",
                   hw_name_of(f->model, f->first).text, fusion->member_count - 1, HW_MAX_PORTS);
    return false;
}

/* Members come by id, and so those of one composite follow each other. `before` holds the selects
 * above the member before this one, from the outermost. */
static uint32_t number_select(fuser *f, size_t level, hw_id composite) {
    if (level >= f->level_count || f->before[level].composite != composite)
        f->before[level] = (known_select){composite, (uint32_t)f->fusion->select_count++};
    return f->before[level].number;
}

static bool rank_member(fuser *f, hw_member *member, hw_id id) {
    const hw_groups *groups = &f->population->groups;
    hw_id children[MOST_LEVELS];
    size_t count = 0;
    for (hw_id child = id, parent = 0; child != HW_NO_ID; child = parent) {
        parent = hw_model_array_of(f->model, child)->parent;
        if (hw_has_select(groups, f->model, parent)) children[count++] = child;
    }
    hw_standing *standings = allocate(f, count, sizeof *standings);
    for (size_t i = 0; standings && i < count; i++) {
        hw_id parent = hw_model_array_of(f->model, children[i])->parent;
        standings[i] = (hw_standing){number_select(f, count - 1 - i, parent),
                                     hw_select_rank(groups, f->model, children[i])};
    }
    member->standings = standings;
    member->standing_count = f->level_count = count;
    return standings != NULL;
}

static bool collect_connections(fuser *f, hw_id id) {
    const hw_flat_model *flat = &f->population->flat;
    size_t low = 0;
    for (size_t high = flat->connection_count; low < high;) {
        size_t middle = (low + high) / 2;
        if (flat->connections[middle].to < id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < flat->connection_count && flat->connections[low].to == id; low++) {
        if (!HW_RESERVE(f->connections, f->connection_capacity, f->connection_count + 1))
            return false;
        f->connections[f->connection_count++] = flat->connections[low];
    }
    return true;
}

static hw_status add_members(fuser *f, char *memory) {
    hw_fusion *fusion = f->fusion;
    hw_member *member = fusion->members;
    for (hw_id id = f->first; id != HW_NO_ID; id = next_member(f, id), member++) {
        const hw_kind *kind = kind_of(f, id);
        member->component = (hw_component *)memory;
        memory += hw_component_size(kind);
        if (hw_population_place(f->population, member->component, kind,
                                hw_model_array_of(f->model, id), id) != HW_OK)
            break;
        if (!rank_member(f, member, id) || !collect_connections(f, id))
            return hw_failure_note(f->population->failure, HW_NO_MEMORY);
        for (size_t i = 0; i < hw_signal_count(kind->type->signal_inputs); i++) {
            fusion->u[member->offsets.signal_input + i] = kind->u[i];
            fusion->u_bounds[member->offsets.signal_input + i] = kind->u_bounds[i];
        }
    }
    return f->population->failure->status;
}

static hw_status connect_members(fuser *f) {
    hw_failure *failure = f->population->failure;
    hw_fusion *fusion = f->fusion;
    fusion->best_ranks = allocate(f, fusion->select_count, sizeof *fusion->best_ranks);
    if (!fusion->best_ranks) return failure->status;
    char cause[sizeof failure->message];
    hw_status status = hw_fusion_connect(fusion, f->model, f->connections, f->connection_count,
                                         &f->population->arena, cause, sizeof cause);
    if (status == HW_BAD_INPUT) return hw_failure_set(failure, status, "%s", cause);
    return hw_failure_note(failure, status);
}

static void fuse(fuser *f) {
    hw_population *population = f->population;
    hw_fusion *fusion = f->fusion;
    hw_solver_settings solver = lay_out(f);
    if (!is_within_limits(f)) return;
    size_t own_bytes = sizeof(hw_component) + sizeof(hw_devs_clock);
    f->whole = allocate(f, 1, own_bytes + fusion->type.state_size);
    fusion->u = allocate(f, fusion->input_count, sizeof *fusion->u);
    fusion->u_bounds = allocate(f, fusion->input_count, sizeof *fusion->u_bounds);
    if (!f->whole || !fusion->u || !fusion->u_bounds ||
        add_members(f, (char *)f->whole + own_bytes + fusion->type.mode_size) != HW_OK ||
        connect_members(f) != HW_OK)
        return;
    hw_fusion_define_equations(fusion);
    hw_array alone = {.type = &fusion->type, .first = f->first, .count = 1};
    hw_kind *kind = hw_kind_new(population->context, &population->arena, &alone, solver);
    if (!kind) {
        hw_failure_note(population->failure, HW_NO_MEMORY);
        return;
    }
    hw_type_enrol(&population->types.entries[hw_type_number(&population->types, f->first)], kind);
    kind->fusion = fusion;
    kind->behaviour.handle = hw_fusion_handle;
    f->whole->process = (hw_process){.id = f->first, .behaviour = &kind->behaviour};
    population->processes[f->first] = &f->whole->process;
}

hw_status hw_fuse(hw_population *population, hw_id first) {
    fuser f = {.population = population, .model = population->context->model, .first = first};
    size_t count = 0;
    for (hw_id id = first; id != HW_NO_ID; id = next_member(&f, id)) count++;
    f.fusion = allocate(&f, 1, sizeof *f.fusion);
    hw_member *members = allocate(&f, count, sizeof *members);
    if (f.fusion && members) {
        *f.fusion = (hw_fusion){.type.name = "fusion", .members = members, .member_count = count};
        fuse(&f);
    }
    free(f.connections);
    hw_failure *failure = population->failure;
    if (failure->status != HW_OK) hw_population_blame(population, HW_STAGE_FUSING, first);
    return failure->status;
}
