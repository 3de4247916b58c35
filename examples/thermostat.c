/* A component type in C, and a program that runs it: a street of heated rooms, each of which
 * gives the next one a draught whenever its burner starts. */
#include <hywarp/hywarp.h>
#include <stdio.h>

typedef struct {
    bool burning; /* the mode: all that the equations read of the state */
    double starts;
} room;

enum { DRAUGHT };
enum { HEATING };
enum { TOO_COLD, TOO_WARM };

static void derivatives(const hw_point *point, double *dx) {
    const room *mode = point->mode;
    dx[0] = -0.1 * (point->x[0] - 10) + (mode->burning ? 2 : 0);
}

static void guards(const hw_point *point, double *g) {
    const room *mode = point->mode;
    if (mode->burning) {
        g[TOO_WARM] = point->x[0] - 22;
    } else {
        g[TOO_COLD] = 18 - point->x[0];
    }
}

static void init(hw_context *context, void *state) {
    (void)state;
    hw_continuous(context)[0] = 20 + (double)hw_index(context) / (double)hw_array_size(context);
}

static void output(hw_context *context, void *state) {
    (void)state;
    if (hw_guard_fired(context, TOO_COLD)) hw_emit(context, HEATING, 1);
}

static void internal(hw_context *context, void *state) {
    room *self = state;
    self->burning = hw_guard_fired(context, TOO_COLD);
    self->starts += self->burning;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    for (size_t i = 0; i < count; i++) hw_continuous(context)[0] -= 0.5 * bag[i].value;
}

static void finish(hw_context *context, const void *state) {
    hw_total(context, "starts", HW_SUM, ((const room *)state)->starts);
}

static const hw_port inputs[] = {[DRAUGHT] = {.name = "draught"}, {0}};
static const hw_port outputs[] = {[HEATING] = {.name = "heating"}, {0}};

static const hw_type room_type = {
    .version = HW_TYPE_VERSION,
    .name = "room",
    .inputs = inputs,
    .outputs = outputs,
    .state_size = sizeof(room),
    .init = init,
    .finish = finish,
    .output = output,
    .internal = internal,
    .external = external,
    .continuous_count = 1,
    .guard_count = 2,
    .mode_size = offsetof(room, starts),
    .derivatives = derivatives,
    .guards = guards,
};

static hw_status simulate(hw_model *model, bool speaks) {
    enum { ROOMS = 8 };
    hw_model_set_until(model, 100);
    hw_id first = hw_model_add(model, &room_type, "room", ROOMS, NULL);
    for (hw_id i = 0; i < ROOMS; i++)
        hw_model_couple(model, first + i, HEATING, first + (i + 1) % ROOMS, DRAUGHT, 0.25);

    hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
    if (!run) return HW_NO_MEMORY;
    hw_status status = hw_run_execute(run); /* also reports a fault in the model */
    if (speaks && status == HW_OK) printf("%g starts\n", hw_run_result(run, "room.starts"));
    if (speaks && status != HW_OK) fprintf(stderr, "%s\n", hw_run_error(run));
    hw_run_free(run);
    return status;
}

int main(int argc, char **argv) {
    int rank = 0;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    hw_model *model = hw_model_new();
    hw_status status = model ? simulate(model, rank == 0) : HW_NO_MEMORY;
    if (status == HW_NO_MEMORY) MPI_Abort(MPI_COMM_WORLD, 1);
    hw_model_free(model);
    MPI_Finalize();
    return status != HW_OK;
}
