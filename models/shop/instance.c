/* Reading an instance of any layout, and what follows from its operations. */
#include "models/shop/layouts.h"
#include "support/digest.h"
#include "text/file.h"

#include <hywarp/model.h>
#include <stdlib.h>

/* Goes through the steps from the last to the first. Returns the sum of their mean times. */
static double link_job(hw_shop_instance *shop, uint32_t job) {
    hw_shop_operation *operations = shop->operations;
    double work_after = 0;
    double mean_work = 0;
    for (uint32_t end = shop->job_starts[job + 1]; end > shop->job_starts[job];) {
        uint32_t first = end - 1;
        while (first > shop->job_starts[job] &&
               operations[first - 1].step == operations[first].step)
            first--;
        double shortest = INFINITY;
        double total = 0;
        for (uint32_t i = first; i < end; i++) {
            operations[i].job = job;
            operations[i].first_alternative = first;
            operations[i].alternative_count = end - first;
            operations[i].work_left = work_after + operations[i].time;
            shortest = fmin(shortest, operations[i].time);
            total += operations[i].time;
        }
        work_after += shortest;
        mean_work += total / (end - first);
        end = first;
    }
    return mean_work;
}

static void link_jobs(hw_shop_instance *shop) {
    double work = 0;
    double steps = 0;
    for (uint32_t job = 0; job < shop->job_count; job++) {
        work += link_job(shop, job);
        steps += shop->operations[shop->job_starts[job + 1] - 1].step + 1;
    }
    shop->mean_time = work / steps;
}

const hw_shop_instance *hw_shop_parse(hw_model *model, const char *path, const char *text) {
    hw_shop_instance *shop = hw_model_alloc(model, 1, sizeof *shop);
    if (!shop) return NULL;
    if (!(hw_shop_has_routing_header(text) ? hw_shop_read_routings(model, path, text, shop)
                                           : hw_shop_read_numbers(model, path, text, shop)))
        return NULL;
    link_jobs(shop);
    return shop;
}

static uint64_t digest_of(const hw_shop_instance *shop) {
    uint64_t digest = hw_digest_word(shop->job_count, shop->machine_count);
    for (uint32_t i = 0; i < shop->job_starts[shop->job_count]; i++) {
        const hw_shop_operation *each = &shop->operations[i];
        digest = hw_digest_word(hw_digest_word(digest, each->job), each->machine);
        digest = hw_digest_number(hw_digest_word(digest, each->step), each->time);
        digest = hw_digest_number(digest, shop->step_numbers ? shop->step_numbers[i] : NAN);
    }
    for (uint32_t job = 0; job < shop->job_count; job++) {
        digest = hw_digest_text(digest, shop->job_names ? shop->job_names[job] : NULL);
        digest = hw_digest_number(digest, shop->releases ? shop->releases[job] : NAN);
    }
    for (uint32_t i = 0; shop->machine_names && i < shop->machine_count; i++)
        digest = hw_digest_text(digest, shop->machine_names[i]);
    return digest;
}

const hw_shop_instance *hw_shop_read(hw_model *model, const char *path) {
    char cause[256];
    size_t length = 0;
    char *text = hw_text_read_file(path, &length, cause, sizeof cause);
    if (!text) {
        hw_model_fail(model, NULL, "%s: %s", path, cause);
        return NULL;
    }
    const hw_shop_instance *shop = hw_shop_parse(model, path, text);
    free(text);
    return shop && hw_model_file_digest(model, path, digest_of(shop)) == HW_OK ? shop : NULL;
}
