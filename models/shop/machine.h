/* The machines of a job shop. */
#ifndef HW_MODELS_SHOP_MACHINE_H
#define HW_MODELS_SHOP_MACHINE_H

#include "models/shop/instance.h"

#include <hywarp/context.h>
#include <hywarp/type.h>

typedef enum { HW_SHOP_FIFO, HW_SHOP_SPT, HW_SHOP_MWKR } hw_shop_rule;
typedef enum { HW_SHOP_EARLIEST, HW_SHOP_FASTEST } hw_shop_assign;

/* A machine's inputs. The value of each message is a position in the instance's `operations`. */
enum { HW_SHOP_JOB, HW_SHOP_RELEASE, HW_SHOP_INVITATION, HW_SHOP_BID, HW_SHOP_AWARD };

typedef struct {
    double heat_time; /* in mean operation times */
    double slowdown;
    double pause_heat;
    double resume_heat;
} hw_shop_heating;

typedef struct {
    const hw_shop_instance *shop;
    hw_shop_rule rule;
    hw_shop_assign assign;
    bool thermal;
    hw_shop_heating heating;
    double heat_rate; /* 1 / tau */
} hw_machine_parameters;

static inline const hw_shop_instance *hw_shop_of(const hw_context *context) {
    return ((const hw_machine_parameters *)hw_parameters(context))->shop;
}

/* Add one of them as an array, with an element for each machine of the instance. */
extern const hw_type hw_ideal_machine_type;
extern const hw_type hw_thermal_machine_type;

#endif
