/* A bound on what any controller can do, whatever it knows and however long it waits.
 *
 * A controller must also succeed if each part takes as long as it may. So it has no hope if that
 * slowest plant has no good run at all, with any command at any time. To keep those runs few, the
 * composite is rough: in a delayed link only the first and the last message keep their times, and
 * the values between them may arrive at any time, in any number and order. That only adds runs.
 */
#ifndef HW_SYNTHESIS_CONTROL_HOPE_H
#define HW_SYNTHESIS_CONTROL_HOPE_H

#include "synthesis/control/composite.h"

/* A search that meets a limit proves nothing. Returns false without memory. */
bool hw_rule_out_hope(const hw_net *net, const hw_objectives *objectives, bool *is_hopeless);

#endif
