/* A job shop in any layout. In one that is accepted, each operation has its job and machine. */
#include "models/shop/instance.h"
#include "tests/fuzz/fuzz.h"

static void check_shop(const hw_shop_instance *shop) {
    for (uint32_t job = 0; job < shop->job_count; job++) {
        for (uint32_t i = shop->job_starts[job]; i < shop->job_starts[job + 1]; i++) {
            const hw_shop_operation *one = &shop->operations[i];
            FUZZ_CHECK(one->job == job && one->machine < shop->machine_count);
            FUZZ_CHECK(one->time >= 0 && one->time <= one->work_left && isfinite(one->work_left));
            FUZZ_CHECK(i - one->first_alternative < one->alternative_count);
        }
    }
}

void fuzz_shop(fuzz_input input, fuzz_answer *answer) {
    hw_model *model = hw_model_new();
    hw_shop_text_recognised(input.bytes);
    const hw_shop_instance *shop = hw_shop_read(model, fuzz_write("input.txt", input));
    FUZZ_CHECK(fuzz_accept_model(answer, model) == (shop != NULL));
    if (shop) check_shop(shop);
    hw_model_free(model);
}
