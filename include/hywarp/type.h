/* Describing a component type.
 *
 * A type is event-level (it has `receive`), DEVS (it has transition functions), combined (DEVS
 * with `derivatives`) or a composite (it has `build`). Callbacks may be undone and run again, so
 * they keep all that they change in `state` or on the heap of hw_alloc, and draw only from
 * hw_uniform and its kin. They may also meet inputs from a future that will be cancelled: answer
 * the impossible with hw_fail, which takes effect only if the event commits.
 *
 * Fill these structs with designated initialisers, so that all else is zero. Later releases give
 * `reserved` a meaning in which zero changes nothing, so a compiled type keeps working.
 */
#ifndef HYWARP_TYPE_H
#define HYWARP_TYPE_H

#include <hywarp/enclosure.h>

/* Tells the library which fields a type was compiled with. It takes this and all earlier ones. */
#define HW_TYPE_VERSION 1

/* A time advance that never ends. */
#define HW_NEVER ((double)INFINITY)

/* The value of a guard that cannot fire in the present mode. */
#define HW_GUARD_OFF (-(double)INFINITY)

/* The kind of a parameter, and the C type of its field. */
typedef enum hw_parameter_kind {
    HW_NUMBER,      /* double: any finite number */
    HW_NONNEGATIVE, /* double */
    HW_POSITIVE,    /* double */
    HW_FRACTION,    /* double, from 0 to 1 */
    HW_COUNT,       /* uint32_t: a whole number from 0 */
    HW_CHOICE,      /* int: the position of a word in `choices` */
    HW_TEXT,        /* const char * */
    HW_PATH,        /* const char *, made relative to the model file */
    HW_TREE,        /* const hw_value *, as written */
    HW_SWITCH,      /* double, 0 or 1; also written as on, off, true, false, yes or no */
    HW_FORMULA,     /* const hw_formula *, for hw_draw; `choices` names its arguments */
} hw_parameter_kind;

typedef struct hw_parameter {
    const char *name;
    hw_parameter_kind kind;
    size_t offset; /* of the field in the type's parameter struct */
    /* The default, as a model file would give it; NULL if required. It may use the numeric
     * parameters before it. With "", a tree or a formula is optional, and NULL when left out. */
    const char *fallback;
    const char *help;
    const char *const *choices; /* HW_CHOICE: the words, then NULL */
    uintptr_t reserved[2];
} hw_parameter;

typedef struct hw_port {
    const char *name;
    const char *help;
    bool usual; /* an output that is recorded when the model does not say what to record */
    /* A word for what passes here by a protocol, such as "parts", or NULL. Such an input takes
     * couplings only from outputs with the same word. hw_emit passes these couplings over; the
     * sender finds them with hw_target_at. */
    const char *carries;
    uintptr_t reserved[2];
} hw_port;

typedef struct hw_variable {
    const char *name;
    const char *help;
    uintptr_t reserved[2];
} hw_variable;

/* A continuous input or output. Components that are joined by signals share one solver. */
typedef struct hw_signal {
    const char *name;
    const char *help;
    double fallback; /* of an input that is not connected; NaN if it must be */
    uintptr_t reserved[2];
} hw_signal;

/* What one derivative or signal output reads: continuous states by their positions, and signal
 * inputs by their positions plus `continuous_count`. */
typedef struct hw_uses {
    const uint32_t *items;
    size_t count;
} hw_uses;

/* One message of a bag. Bags are ordered by sender, then by sending order. */
typedef struct hw_message {
    double value;
    const void *data; /* `size` bytes, aligned for a double; valid until the callback returns */
    uint32_t size;
    uint32_t port; /* the position in the receiver's `inputs` */
    hw_id sender;
} hw_message;

/* What derivatives and guards may depend on. */
typedef struct hw_point {
    const void *parameters;
    const void *mode; /* the first `mode_size` bytes of the state */
    size_t index;     /* the component's position in its array */
    double time;
    const double *x;  /* the continuous states */
    const double *u;  /* the signal inputs */
    const void *data; /* of the type */
    void *cache;      /* from the type's `open_cache`, or NULL */
} hw_point;

/* The same over a span of time. */
typedef struct hw_span {
    const void *parameters;
    const void *mode;
    size_t index;
    hw_enclosure time;
    const hw_enclosure *x;
    const hw_enclosure *u;
    const void *data;
    void *cache;
} hw_span;

/* A file NAME.csv in the output folder, which hw_table_row fills. Types may share one. */
typedef struct hw_output_table {
    const char *name;
    const char *const *columns; /* then NULL */
    /* A last column, added if the rows have several owners. It names the composite that built the
     * component, or else the component. */
    const char *owner_column;
    uintptr_t reserved[2];
} hw_output_table;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): fields stand by their subject */
typedef struct hw_type {
    unsigned version; /* HW_TYPE_VERSION */
    const char *name;
    const char *help;
    const void *data; /* for callbacks that several types share: see hw_type_data */

    /* Each table ends with an entry whose name is NULL; a NULL table is empty. */
    const hw_parameter *parameters;
    const hw_port *inputs;
    const hw_port *outputs;
    const hw_variable *variables;
    const hw_signal *signal_inputs;
    const hw_signal *signal_outputs;
    const hw_output_table *table; /* just one, or NULL */

    size_t parameters_size;
    size_t state_size; /* the state starts as zeros, aligned for a double */

    /* Returns NULL, or why these parameters do not go together. */
    const char *(*check)(const void *parameters);
    /* Runs at time 0, before any event. */
    void (*init)(hw_context *context, void *state);
    /* Gives the value of variables[variable]. Changes nothing. */
    double (*read)(hw_context *context, const void *state, size_t variable);
    /* Runs at the end time, to call hw_result and hw_total. */
    void (*finish)(hw_context *context, const void *state);
    /* Runs once for a composite or an array, to derive results from the totals. */
    void (*summarise)(hw_summary *summary, const void *parameters);

    /* Event-level: handles all messages of one step. */
    void (*receive)(hw_context *context, void *state, const hw_message *bag, size_t count);

    /* DEVS. `time_advance` is asked after init and after every transition. Without it, the time
     * set by hw_schedule stands until it comes or is set anew. `output` runs before an internal or
     * confluent transition. Without `confluent`, `internal` runs and then `external`. */
    double (*time_advance)(hw_context *context, const void *state);
    void (*output)(hw_context *context, void *state);
    void (*internal)(hw_context *context, void *state);
    void (*external)(hw_context *context, void *state, const hw_message *bag, size_t count);
    void (*confluent)(hw_context *context, void *state, const hw_message *bag, size_t count);

    /* Combined. Guard i holds while g[i] >= 0, and causes an internal transition when it starts to
     * hold, by flow or by a jump. `dx` starts as zeros and `g` as HW_GUARD_OFF; whether a guard is
     * off may depend on the mode alone. The solver restarts after a state event, and when a
     * callback changes the mode or a continuous state. */
    size_t continuous_count;
    size_t guard_count;
    size_t mode_size;               /* 0 makes the whole state the mode */
    const char *const *guard_names; /* for messages; optional */
    void (*derivatives)(const hw_point *point, double *dx);
    void (*guards)(const hw_point *point, double *g);
    /* Optional: encloses each guard that is not off, or anything of the same sign. Then no crossing
     * is missed; without it, guards are sampled. */
    void (*guard_bounds)(const hw_span *span, hw_enclosure *g);
    /* Optional: encloses the derivatives, which start as zeros. If the flows or signals read the
     * time, say so in `time_varying`; then no step passes over a pulse in them. */
    void (*derivative_bounds)(const hw_span *span, hw_enclosure *dx);
    bool time_varying;
    /* Optional: the flows never read the time. While they are all zero and the guards are off, no
     * solver runs. */
    bool autonomous;
    /* Optional: one for each derivative, in any mode. A large system is then solved sparsely. */
    const hw_uses *derivative_uses;
    /* Optional: before each restart, stores in the mode what it should remember of the point, such
     * as the side of a kink that it is on. Called again until it changes nothing. */
    void (*latch)(const hw_point *point, void *mode);

    /* Gives signal_outputs[output]. A type with signals is combined, even without states. */
    double (*signal)(const hw_point *point, size_t output);
    /* Optional: lets the guards of other components be bounded. */
    hw_enclosure (*signal_bounds)(const hw_span *span, size_t output);
    /* One for each signal output; by default each reads everything. Outputs that read each other in
     * a circle are an algebraic loop, which is refused. */
    const hw_uses *signal_uses;

    /* Composite: adds and couples its parts, which are named `SELF.PART`. It has no state, and its
     * ports and signals only pass on what they get. */
    hw_status (*build)(hw_model *model, hw_id self, const void *parameters);

    /* A family of types, such as the automaton: makes a type from a component's settings, or fails
     * the model and returns NULL. `parameters` is NULL, or a table for the new type whose i-th
     * entry is the i-th double of its parameter struct. */
    const struct hw_type *(*define)(hw_model *model, const hw_value *settings,
                                    const hw_parameter *parameters);
    /* Optional, for a family whose variables were named elsewhere: the key of a map in `settings`.
     * It gets what a model file lists under `parameters` but cannot be one, as `body.mass`. */
    const char *other_parameters;

    /* The next are optional, and serve large models. None of it may change a result. */

    /* Memory for one run of an array on one rank, such as a factorised matrix. It does not roll
     * back, so whatever it holds must be checked against the mode. NULL means no memory. */
    void *(*open_cache)(const void *data);
    void (*close_cache)(void *cache);
    /* Runs before the `read`s of one sample, or of the end, so that they can share work. */
    void (*begin_reading)(hw_context *context, const void *state);
    /* The guards and their bounds read only this many of the first states; 0 means all. */
    size_t guarded_count;
    /* The rank, from 0 to `ranks` - 1, on which a block partition should put an element. It is
     * not asked if the elements' parameters differ. */
    size_t (*home)(const void *parameters, size_t index, size_t ranks);
    /* For conservative runs: the least delay with which, after `init`, it sends to other components
     * by hw_send and its kin. Couplings need no promise. Without this it is 0, as it must be for a
     * type that calls hw_stop. */
    double (*lookahead)(const void *parameters);
    /* For the graph partition: the work of one element, where a plain DEVS component is 1. With 0
     * it is estimated from the equations. */
    double cost;

    /* The rest is optional, and serves a type whose true state lies elsewhere: in its cache, a
     * library or another program. */

    /* Its callbacks cannot be undone. Each then runs once, in order, when nothing can come before
     * it any more; the rest of the model stays optimistic. Flows, guards and signals are still
     * asked for at any time from the last transition on. A check of the model does not start it. */
    bool irrevocable;
    /* For a checkpoint: gives hw_pack what the state stands for. A resumed run calls `unpack` with
     * those bytes in place of `init`, before any other callback. Neither changes the state. */
    void (*pack)(hw_context *context, const void *state);
    void (*unpack)(hw_context *context, const void *state, const void *bytes, size_t size);
    /* NULL, or why no checkpoint can hold it, as in "its FMU cannot serialise its state". */
    const char *cannot_be_saved;
    /* Asked when a flow or guard was not a number in this mode. Returns the cause, or NULL. */
    const char *(*explain)(const hw_point *point);

    uintptr_t reserved[24];
} hw_type;

HW_BEGIN_DECLS

/* The `lookahead` of a type that reaches others only through its couplings. */
HW_API double hw_only_couplings(const void *parameters);

HW_END_DECLS

#endif
