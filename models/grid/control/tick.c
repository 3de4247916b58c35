/* The common instants at which load changes reach an island. */
#include "models/grid/control/parts.h"

#include "text/decimal.h"

double hw_next_tick(double tick, double time) {
    if (tick == 0) return time;
    double nearest = rint(time / tick);
    if (nearest >= 0x1p52) return time; /* the ticks lie as close as doubles do */
    double instant = hw_decimal_multiple(tick, nearest);
    return instant >= time ? instant : fmax(time, hw_decimal_multiple(tick, nearest + 1));
}
