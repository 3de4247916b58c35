/* Types whose true state lies outside the simulator. The random models have more of them. */
#include "tests/engine/folders.h"
#include "tests/engine/harness.h"

#include <string.h>

static void tick(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, 0, hw_now(context));
    hw_schedule(context, 1);
}

static void refuse_to_start(hw_context *context, void *state) {
    (void)state;
    hw_fail(context, "it was started");
}

static void refuse_to_pack(hw_context *context, const void *state) {
    (void)state;
    hw_fail(context, "too shy");
}

static void pack_a_word(hw_context *context, const void *state) {
    (void)state;
    hw_pack(context, "wo", 2);
    hw_pack(context, "rd", 2);
}

static void refuse_to_unpack(hw_context *context, const void *state, const void *bytes,
                             size_t size) {
    (void)state;
    hw_fail(context, "no use for '%.*s'", (int)size, (const char *)bytes);
}

static void flow_until_two(const hw_point *point, double *dx) {
    dx[0] = point->time < 2 ? 1 : NAN;
}

static void never_fires(const hw_point *point, double *g) {
    g[0] = point->x[0] - 100;
}

static const char *explain(const hw_point *point) {
    return point->data;
}

static const hw_port outputs[] = {{"tick", NULL, true}, {NULL}};
static const hw_type ticker = {.version = HW_TYPE_VERSION,
                               .name = "ticker",
                               .outputs = outputs,
                               .init = tick,
                               .internal = tick,
                               .irrevocable = true};

static hw_model *model_of(const hw_type *type) {
    hw_model *model = model_until(5);
    hw_model_add(model, type, "far", 3, NULL);
    return model;
}

static void expect_failure(const hw_type *type, const char *const *options, hw_status status,
                           const char *message) {
    hw_model *model = model_of(type);
    outcome run = simulate(model, MPI_COMM_WORLD, options);
    assert_contains(run.error, message);
    assert_int_equal(run.status, status);
    free_outcome(&run);
    hw_model_free(model);
}

static void a_check_does_not_start_an_irrevocable_component(void **unused) {
    (void)unused;
    hw_type type = ticker;
    type.init = refuse_to_start;
    for (int irrevocable = 0; irrevocable < 2; irrevocable++) {
        type.irrevocable = irrevocable;
        hw_model *model = model_of(&type);
        hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
        assert_int_equal(hw_run_check(run), irrevocable ? HW_OK : HW_MODEL_FAILED);
        hw_run_free(run);
        hw_model_free(model);
    }
}

static void what_cannot_be_saved_is_named(void **unused) {
    (void)unused;
    folder out = make_folder();
    hw_type type = ticker;
    type.cannot_be_saved = "it is far away";
    expect_failure(&type, (const char *[]){"out", out.path, "checkpoint-every", "2", NULL},
                   HW_BAD_INPUT, "no checkpoint can hold far: it is far away");
    expect_failure(&type,
                   (const char *[]){"out", out.path, "wall-limit", "1e-9", "gvt-period", "1", NULL},
                   HW_MODEL_FAILED, "no checkpoint, because of far: it is far away");
    remove_folder(&out);
}

static void a_failure_to_pack_or_unpack_is_named(void **unused) {
    (void)unused;
    folder out = make_folder();
    const char *const saving[] = {"out", out.path, "checkpoint-every", "2", NULL};
    hw_type type = ticker;
    type.pack = refuse_to_pack;
    type.unpack = refuse_to_unpack;
    expect_failure(&type, saving, HW_MODEL_FAILED,
                   "far[0] cannot be put into the checkpoint: too shy");
    type.pack = pack_a_word;
    expect_failure(&type, saving, HW_OK, "");
    expect_failure(&type, (const char *[]){"out", out.path, "resume", out.path, NULL},
                   HW_MODEL_FAILED,
                   "far[0] cannot be taken from the checkpoint: no use for 'word'");
    remove_folder(&out);
}

static void a_type_explains_a_flow_that_is_no_number(void **unused) {
    (void)unused;
    hw_type type = {.version = HW_TYPE_VERSION,
                    .name = "tired",
                    .continuous_count = 1,
                    .guard_count = 1,
                    .derivatives = flow_until_two,
                    .guards = never_fires,
                    .explain = explain};
    expect_failure(&type, (const char *[]){NULL}, HW_MODEL_FAILED, "is not a finite number");
    type.data = "the table ends here";
    expect_failure(&type, (const char *[]){NULL}, HW_MODEL_FAILED, ": the table ends here");
    expect_failure(&type, (const char *[]){"check-rollback", "on", NULL}, HW_MODEL_FAILED,
                   ": the table ends here");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_check_does_not_start_an_irrevocable_component),
        cmocka_unit_test(what_cannot_be_saved_is_named),
        cmocka_unit_test(a_failure_to_pack_or_unpack_is_named),
        cmocka_unit_test(a_type_explains_a_flow_that_is_no_number),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
