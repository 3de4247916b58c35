/* Sends each lot to one of its outputs, drawn in proportion to their weights. */
#include "models/factory/family.h"
#include "models/factory/measure.h"
#include "models/settings.h"
#include "models/types.h"
#include "text/number.h"

enum { MOST_ROUTES = 64 };

typedef struct {
    int route;
    const hw_formula *weights[];
} router_parameters;

/* The data of a member's type. */
typedef struct {
    unsigned count;
    hw_port outputs[MOST_ROUTES + 1];
} route_list;

typedef struct {
    hw_inlet inlet;
    hw_traffic traffic;
    hw_lot lot;
    uint32_t chosen;
    uint64_t turns;
    hw_outlet outlets[];
} router_state;

enum { IN = HW_ROOM_PORT + 1 };
enum { PARTS_HELD, PARTS_PASSED };
enum { CHOICE_STREAM = HW_FIRST_FREE_STREAM, WEIGHT_STREAMS };

/* Returns their sum, or 0 after failing the run. */
static double draw_weights(hw_context *context, const router_state *router, double *weights) {
    const router_parameters *setup = hw_parameters(context);
    const route_list *routes = hw_type_data(context);
    double arguments[HW_LOT_ARGUMENTS], sum = 0;
    hw_lot_arguments(context, router->lot, arguments);
    for (unsigned i = 0; i < routes->count; i++) {
        weights[i] =
            hw_draw(context, setup->weights[i], arguments, WEIGHT_STREAMS + i, router->turns);
        sum += weights[i];
        if (weights[i] >= 0 && isfinite(sum)) continue;
        hw_fail(context, "the weight of the route '%s' must be finite and 0 or more, but is %s",
                routes->outputs[i].name, hw_number_text(weights[i]).text);
        return 0;
    }
    if (sum == 0)
        hw_fail(context, "every route has the weight 0 for a part of kind %s; give it a way out",
                hw_number_text(hw_lot_parts(context, router->lot)->kind).text);
    return sum;
}

static void choose(hw_context *context, router_state *router) {
    const route_list *routes = hw_type_data(context);
    double weights[MOST_ROUTES] = {0};
    double sum = draw_weights(context, router, weights);
    double rest = sum * hw_draw_unit(context, CHOICE_STREAM, router->turns++);
    for (unsigned i = 0; i < routes->count && rest >= 0; i++) {
        if (weights[i] > 0) router->chosen = i;
        rest -= weights[i];
    }
}

static void take(hw_context *context, router_state *router, const hw_message *message) {
    hw_lot lot = hw_inlet_take(context, &router->inlet, message);
    if (lot.parts == HW_NULL_REF) return;
    if (router->lot.parts != HW_NULL_REF) {
        hw_fail(context, "a part came for which it had promised no room");
        return;
    }
    router->lot = lot;
    hw_traffic_in(context, &router->traffic, lot);
    choose(context, router);
}

static void settle(hw_context *context, router_state *router) {
    const route_list *routes = hw_type_data(context);
    bool is_holding = router->lot.parts != HW_NULL_REF;
    for (unsigned i = 0; i < routes->count; i++)
        hw_outlet_settle(context, &router->outlets[i], is_holding && i == router->chosen);
    hw_inlet_settle(context, &router->inlet, !is_holding);
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    const route_list *routes = hw_type_data(context);
    router_state *router = state;
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == IN) {
            take(context, router, &bag[i]);
            continue;
        }
        for (unsigned j = 0; j < routes->count; j++)
            hw_outlet_hear(context, &router->outlets[j], &bag[i]);
    }
    hw_outlet *outlet = &router->outlets[router->chosen];
    if (router->lot.parts != HW_NULL_REF && hw_outlet_is_clear(context, outlet)) {
        hw_traffic_out(context, &router->traffic, router->lot);
        hw_outlet_send(context, outlet, router->lot);
        router->lot = (hw_lot){HW_NULL_REF};
    }
    settle(context, router);
}

static void init(hw_context *context, void *state) {
    const router_parameters *setup = hw_parameters(context);
    const route_list *routes = hw_type_data(context);
    router_state *router = state;
    for (unsigned i = 0; i < routes->count; i++) {
        if (hw_target_count(context, i) == 0)
            hw_fail(context,
                    "its output '%s' leads to no station; couple it to the next one, or to a sink",
                    routes->outputs[i].name);
        hw_outlet_open(context, &router->outlets[i], i, (hw_route)setup->route);
    }
    settle(context, router);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const router_state *router = state;
    return variable == PARTS_HELD ? router->traffic.held.value : router->traffic.departures;
}

static void finish(hw_context *context, const void *state) {
    const router_state *router = state;
    const route_list *routes = hw_type_data(context);
    hw_traffic_report(context, &router->traffic);
    for (unsigned i = 0; i < routes->count; i++) hw_outlet_report(context, &router->outlets[i]);
}

enum { ROUTES_KEY, ROUTE_KEY };
static const hw_parameter parameters[] = {
    [ROUTES_KEY] = {"routes", HW_TREE, sizeof(router_parameters), NULL,
                    "its outputs and their weights, which are formulas of the part, as in "
                    "{good: 0.9, rework: 0.1} or {left: kind == 1, right: kind != 1}"},
    [ROUTE_KEY] = {"route", HW_CHOICE, offsetof(router_parameters, route), "first_free",
                   "which of several receivers of one output gets a part", hw_route_names},
    {NULL},
};

/* Each route gives an output, and a parameter NAME_weight. */
static bool read_routes(hw_model *model, const hw_value *map, route_list *routes,
                        hw_parameter *weights) {
    for (unsigned i = 0; i < routes->count; i++) {
        const char *name = hw_value_text(hw_value_key(map, i));
        routes->outputs[i] = (hw_port){name, "the parts that take this route", false, HW_PARTS};
        weights[i] = (hw_parameter){.name = hw_model_format(model, "%s_weight", name),
                                    .kind = HW_FORMULA,
                                    .offset = offsetof(router_parameters, weights) +
                                              i * sizeof(const hw_formula *),
                                    .help = "the weight of this route",
                                    .choices = hw_lot_argument_names};
        if (!weights[i].name || !hw_family_set_default(model, &weights[i], hw_value_item(map, i)))
            return false;
    }
    return true;
}

static const hw_type *define(hw_model *model, const hw_value *settings, const hw_parameter *given) {
    if (hw_setting_check_keys(model, settings, "a router", parameters)) return NULL;
    const hw_value *map = hw_value_get(settings, "routes");
    size_t count = hw_value_kind_of(map) == HW_VALUE_MAP ? hw_value_count(map) : 0;
    if (count == 0 || count > MOST_ROUTES) {
        hw_model_fail(model, map ? map : settings,
                      "a router needs 'routes': a map of 1 to %d outputs and their weights, such "
                      "as {good: 0.9, rework: 0.1}",
                      MOST_ROUTES);
        return NULL;
    }
    route_list *routes = hw_model_alloc(model, 1, sizeof *routes);
    if (!routes) return NULL;
    routes->count = (unsigned)count;
    hw_parameter own[1 + MOST_ROUTES] = {parameters[ROUTE_KEY]};
    if (!hw_family_set_default(model, own, hw_value_get(settings, "route")) ||
        !read_routes(model, map, routes, own + 1))
        return NULL;

    size_t size = sizeof(router_parameters) + count * sizeof(const hw_formula *);
    hw_type *member = hw_family_member(model, &hw_part_router_type, given, own, 1 + count, size);
    if (!member) return NULL;
    member->data = routes;
    member->outputs = routes->outputs;
    member->state_size += count * sizeof(hw_outlet);
    return member;
}

static const hw_port inputs[] = {
    HW_ROOM_INPUT, [IN] = {"in", "parts to route", false, HW_PARTS}, {NULL}};

static const hw_variable variables[] = {
    [PARTS_HELD] = {"held", "parts that wait here for room on their route"},
    [PARTS_PASSED] = {"parts", "that have left since the warm-up"},
    {NULL},
};

const hw_type hw_part_router_type = {
    .version = HW_TYPE_VERSION,
    .name = "router",
    .help = "sends each part to one of the outputs that its routes name, by chance or by rule",
    .parameters = parameters,
    .inputs = inputs,
    .variables = variables,
    .parameters_size = sizeof(router_parameters) + sizeof(const hw_value *),
    .state_size = sizeof(router_state),
    .init = init,
    .read = read_variable,
    .finish = finish,
    .external = external,
    .define = define,
};
