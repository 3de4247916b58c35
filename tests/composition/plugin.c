/* A plug-in with a composite and a family. CMake builds it once sound, and once for each fault. */
#include <hywarp/plugin.h>

#ifdef LATER_VERSION
#define VERSION (HW_TYPE_VERSION + 1)
#else
#define VERSION HW_TYPE_VERSION
#endif

#ifdef LIBRARY_NAME
#define NAME "filler"
#elif defined(RESERVED_NAME)
#define NAME "automaton"
#else
#define NAME "delay_line"
#endif

#ifdef UNKNOWN_FUNCTION
hw_status hw_from_the_future(hw_model *model, hw_id from, unsigned output, hw_id to, unsigned input,
                             double delay);
#define hw_model_couple hw_from_the_future
#endif

static hw_status build(hw_model *model, hw_id self, const void *parameters) {
    return hw_model_couple(model, self, 0, self, 0, *(const double *)parameters);
}

static const hw_type delay_line = {
    .version = VERSION,
    .name = NAME,
    .parameters = (const hw_parameter[]){{"delay", HW_NONNEGATIVE, 0, "1"}, {NULL}},
    .inputs = (const hw_port[]){{"in"}, {NULL}},
    .outputs = (const hw_port[]){{"out"}, {NULL}},
    .parameters_size = sizeof(double),
    .build = build,
};

/* Stands for the library type that its setting `of` names. */
static const hw_type *define(hw_model *model, const hw_value *settings,
                             const hw_parameter *parameters) {
    (void)model, (void)parameters;
    const char *name = hw_value_text(hw_value_get(settings, "of"));
    return name ? hw_library_find(name) : NULL;
}

static const hw_type alias = {.version = HW_TYPE_VERSION, .name = "alias", .define = define};

#ifdef NO_ENTRY
HW_API const hw_type *hw_plugin_types(size_t position);
#define hw_plugin_type hw_plugin_types
#endif

const hw_type *hw_plugin_type(size_t position) {
    const hw_type *const types[] = {&delay_line, &alias};
    return position < sizeof types / sizeof(const hw_type *) ? types[position] : NULL;
}
