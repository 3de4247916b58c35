/* What a component can do inside its callbacks.
 *
 * A call that goes wrong (a negative delay, an unknown port) fails the component as hw_fail does,
 * so callbacks have no codes to check. The callback goes on to its end, and such a call gives it
 * zeros in place of the memory that it asked for. Only hw_alloc and hw_resize return a failure.
 * A context serves only the callback that it was given to.
 */
#ifndef HYWARP_CONTEXT_H
#define HYWARP_CONTEXT_H

#include <hywarp/base.h>

HW_BEGIN_DECLS

HW_API double hw_now(const hw_context *context);
HW_API double hw_warmup(const hw_context *context); /* statistics start at this time */
HW_API hw_id hw_self(const hw_context *context);
/* The component's position in its array, and the array's length; 0 and 1 for a single one. */
HW_API size_t hw_index(const hw_context *context);
HW_API size_t hw_array_size(const hw_context *context);
HW_API const void *hw_parameters(const hw_context *context);
HW_API const void *hw_type_data(const hw_context *context);
HW_API void *hw_cache(const hw_context *context); /* from the type's `open_cache`, or NULL */

/* No event from before this time will be undone or handled again, so a cache may forget what only
 * those needed. It differs from run to run, and must not change a result. */
HW_API double hw_horizon(const hw_context *context);
/* Whether a signal or the wall limit asks this rank to stop. A callback that waits for something
 * outside should ask now and then, and give up with hw_fail. */
HW_API bool hw_is_interrupted(const hw_context *context);
/* In `pack`: adds bytes to the checkpoint. */
HW_API void hw_pack(hw_context *context, const void *bytes, size_t size);

/* Sends to an input of any component. A delay too small to change the time means the next step. */
HW_API void hw_send(hw_context *context, hw_id target, unsigned port, double delay, double value);
HW_API void hw_send_data(hw_context *context, hw_id target, unsigned port, double delay,
                         double value, const void *data, size_t size);
/* The same for a given time, which a delay cannot always hit exactly. */
HW_API void hw_send_at(hw_context *context, hw_id target, unsigned port, double time, double value,
                       const void *data, size_t size);

/* Sends along the couplings of an output, and records `value` if the output is recorded. From
 * `output` it leaves in the present step; from any other callback, in the next. */
HW_API void hw_emit(hw_context *context, unsigned port, double value);
HW_API void hw_emit_data(hw_context *context, unsigned port, double value, const void *data,
                         size_t size);

/* The couplings from an output to inputs that carry the same, by the receivers' ids. */
typedef struct hw_target {
    hw_id component;
    unsigned port;
    double delay;
} hw_target;
HW_API size_t hw_target_count(const hw_context *context, unsigned output);
HW_API hw_target hw_target_at(const hw_context *context, unsigned output, size_t position);

/* DEVS: the time since the last transition. */
HW_API double hw_elapsed(const hw_context *context);
/* DEVS without `time_advance`: sets the one time event. HW_NEVER cancels it. */
HW_API void hw_schedule(hw_context *context, double delay);
HW_API void hw_schedule_at(hw_context *context, double time);
/* In `output`, `internal` and `confluent`: what is due. Several things can be. */
HW_API bool hw_time_is_up(const hw_context *context);
HW_API bool hw_guard_fired(const hw_context *context, size_t guard);

/* Combined: the continuous states at the present time. A transition that writes to them makes a
 * jump; `output` must not. */
HW_API double *hw_continuous(hw_context *context);
/* The signal inputs, as they were before this step's transitions. In `init` they are not known yet,
 * and read as NaN. */
HW_API const double *hw_signal_inputs(hw_context *context);
/* Forgets that a guard holds, so that it fires in the next step if it still does. */
HW_API void hw_guard_rearm(hw_context *context, size_t guard);

/* Draws from the component's own stream, which depends on the seed and the component's name. */
HW_API double hw_uniform(hw_context *context); /* from [0, 1) */
HW_API double hw_exponential(hw_context *context, double mean);
HW_API double hw_normal(hw_context *context, double mean, double deviation);

/* Evaluates a formula now. Its draws are a pure function of the seed, the component's name,
 * `stream` and `turn`, so runs with other parameters see the same random numbers for the same
 * purpose. Give each purpose a stream, and count its turns. `arguments` has a number for each of
 * the formula's. */
HW_API double hw_draw(const hw_context *context, const hw_formula *formula, const double *arguments,
                      unsigned stream, uint64_t turn);
/* The same for one number from [0, 1). */
HW_API double hw_draw_unit(const hw_context *context, unsigned stream, uint64_t turn);

/* The heap that rolls back with the state. Keep references in the state, never pointers: a
 * pointer from hw_at lasts until the next hw_alloc or hw_resize, or the end of the callback.
 * New bytes are zeros. On failure both return HW_NULL_REF and the run ends; just return. */
typedef uint32_t hw_ref;
#define HW_NULL_REF ((hw_ref)0)
HW_API hw_ref hw_alloc(hw_context *context, size_t size);
HW_API hw_ref hw_resize(hw_context *context, hw_ref block, size_t size); /* block may be null */
HW_API void hw_free(hw_context *context, hw_ref block);
HW_API void *hw_at(hw_context *context, hw_ref block); /* NULL for HW_NULL_REF */

/* These take effect when the event commits. hw_stop ends the run after the present instant. */
HW_API void hw_log(hw_context *context, const char *format, ...) HW_PRINTF(2, 3);
HW_API void hw_fail(hw_context *context, const char *format, ...) HW_PRINTF(2, 3);
HW_API void hw_stop(hw_context *context);

/* Adds a row to the type's `table` when the event commits. It takes a cell for each column. */
typedef struct hw_table_entry {
    const char *text; /* NULL for a number */
    double number;
} hw_table_entry;
HW_API void hw_table_row(hw_context *context, const hw_table_entry *cells, size_t count);

/* In `finish`. hw_result gives `COMPONENT.name`. hw_total combines, in the order of the ids, into
 * `OWNER.name`, where the owner is the composite that built the component, or else its array. A
 * name has up to 750 bytes. */
typedef enum hw_combine { HW_SUM, HW_MIN, HW_MAX } hw_combine;
HW_API void hw_result(hw_context *context, const char *name, double value);
HW_API void hw_total(hw_context *context, const char *name, hw_combine combine, double value);

/* The same with another owner: the component's own array, wherever it stands, or the whole model,
 * for which `name` is the result's full name. A mean whose weights are all 0 is left out. */
typedef enum hw_owner { HW_OF_ARRAY, HW_OF_MODEL } hw_owner;
HW_API void hw_total_of(hw_context *context, hw_owner owner, const char *name, hw_combine combine,
                        double value);
HW_API void hw_mean_of(hw_context *context, hw_owner owner, const char *name, double sum,
                       double weight);

/* In `summarise`: the results of this owner, by their names without its prefix. */
HW_API double hw_summary_get(const hw_summary *summary, const char *name); /* NaN if absent */
HW_API void hw_summary_put(hw_summary *summary, const char *name, double value);
HW_API double hw_summary_end_time(const hw_summary *summary);

HW_END_DECLS

#endif
