/* From a loaded model to a net of finite parts with time windows.
 *
 * The facts of a state are {"tank", MODE} and, for each discrete variable, {"valve.held", NUMBER}.
 * A threshold has the modes "above" and "below", and a library tank has one for each mark.
 * Numbers are as hw_number_text writes them. A value that a sampled part sends is freed of rounding
 * errors, so a controller should not test it where a port has only one.
 */
#ifndef HW_SYNTHESIS_ABSTRACTION_H
#define HW_SYNTHESIS_ABSTRACTION_H

#include "support/arena.h"
#include "synthesis/net.h"

#include <hywarp/model.h>

typedef struct {
    const char *name; /* in full, such as "pump.power" or "line[2].tank.low" */
    double value;     /* of a command */
    hw_place place;
} hw_named_port;

/* The net has its commands and sensors in this order. */
typedef struct {
    const hw_named_port *commands; /* one for each value of each port */
    size_t command_count;
    const hw_named_port *sensors;
    size_t sensor_count;
} hw_plant_ports;

/* MPI must be running; only this rank works. The net lies in `arena`, and does not refer to the
 * model. On any failure, `error` gives the cause. */
hw_status hw_abstract(const hw_model *model, const hw_plant_ports *ports, hw_arena *arena,
                      hw_net *net, char *error, size_t error_size);

#endif
