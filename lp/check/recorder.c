#include "lp/check/recorder.h"

#include "kernel/send.h"
#include "support/grow.h"

enum { FIRST_CAPACITY = 16384 };

typedef enum { MESSAGE, EFFECT, HALT } action_kind;

/* Its data or text follows it. */
typedef struct {
    action_kind kind;
    hw_id author;
    uint32_t subject; /* the target of a message, or the kind of an effect */
    uint32_t item;    /* the port of a message */
    hw_stamp stamp;
    double value;
    size_t size;
} action;

static void record(hw_witness *witness, action done, const void *data) {
    hw_recorder *recorder = (hw_recorder *)witness;
    if (!hw_bytes_append(&recorder->actions, &done, sizeof done) ||
        !hw_bytes_append(&recorder->actions, data, done.size))
        recorder->lacks_memory = true;
}

static void hear_message(hw_witness *self, const hw_event *event, const void *data, size_t size) {
    record(self,
           (action){MESSAGE, event->sender, event->target, event->port, hw_event_stamp(event),
                    event->value, size},
           data);
}

static void hear_effect(hw_witness *self, const hw_effect *effect, const char *text) {
    record(self,
           (action){EFFECT, effect->author, (uint32_t)effect->kind, effect->item, effect->stamp,
                    effect->value, text ? strlen(text) + 1 : 0},
           text);
}

static void hear_halt(hw_witness *self, hw_stamp limit) {
    record(self, (action){HALT, .stamp = limit}, NULL);
}

bool hw_recorder_open(hw_recorder *recorder) {
    *recorder = (hw_recorder){{hear_message, hear_effect, hear_halt}};
    return HW_RESERVE(recorder->actions.bytes, recorder->actions.capacity, FIRST_CAPACITY);
}

/* Gives the action at an offset, with its data or NULL, and moves the offset on. */
static const void *next_action(const hw_bytes *actions, size_t *offset, action *next) {
    memcpy(next, actions->bytes + *offset, sizeof *next);
    const void *data = next->size ? actions->bytes + *offset + sizeof *next : NULL;
    *offset += sizeof *next + next->size;
    return data;
}

static hw_difference compare_heads(const action *first, const action *second) {
    const char *noun = first->kind == MESSAGE ? "a message" : "what it records";
    if (first->kind != second->kind || first->author != second->author ||
        first->subject != second->subject || first->item != second->item)
        return hw_difference_in("what it sends or records, or where to");
    if (!hw_stamp_equal(first->stamp, second->stamp))
        return hw_difference_of(first->stamp.time, second->stamp.time, "the time of %s", noun);
    if (!hw_same_bits(first->value, second->value))
        return hw_difference_of(first->value, second->value, "the value of %s", noun);
    if (first->size != second->size) return hw_difference_in("the length of %s", noun);
    return (hw_difference){.exists = false};
}

hw_difference hw_actions_compare(const hw_bytes *first, const hw_bytes *second) {
    hw_difference in_data = {.exists = false};
    size_t first_at = 0, second_at = 0;
    while (first_at < first->size && second_at < second->size) {
        action one, other;
        const void *data = next_action(first, &first_at, &one);
        const void *other_data = next_action(second, &second_at, &other);
        hw_difference in_heads = compare_heads(&one, &other);
        if (in_heads.exists) return in_heads;
        if (!data || !other_data || memcmp(data, other_data, one.size) == 0) continue;
        if (one.kind == EFFECT) return hw_difference_in("the text of a log line, error or row");
        in_data = hw_difference_in_bytes("the data of a message");
    }
    if (first->size != second->size) return hw_difference_in("how much it sends or records");
    return in_data;
}

void hw_actions_perform(const hw_bytes *actions, hw_kernel *kernel) {
    hw_id author = kernel->author;
    for (size_t at = 0; at < actions->size;) {
        action next;
        const void *data = next_action(actions, &at, &next);
        kernel->author = next.author;
        if (next.kind == MESSAGE) {
            hw_kernel_send(kernel, next.stamp, next.subject, next.item, next.value, data,
                           next.size);
        } else if (next.kind == EFFECT) {
            hw_kernel_effect(kernel, (int)next.subject, next.item, next.value, data);
        } else {
            hw_kernel_halt(kernel, next.stamp);
        }
    }
    kernel->author = author;
}
