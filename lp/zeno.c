#include "lp/zeno.h"

enum { MAX_RUSH = 200, RUSH_PER_GUARD = 4, MIN_SHRINKS = 5 };

/* Once a bounce is lost in rounding, the next event may simply fail to come. */
static void note_return(hw_zeno_watch *watch, double tau, size_t index, const hw_guard *guard) {
    bool went_away = !(guard->depth <= 4 * fabs(guard->first_value));
    if (!went_away) return;
    watch->shrinks = index == watch->guard && tau < watch->interval ? watch->shrinks + 1 : 0;
    watch->guard = (uint32_t)index;
    watch->interval = tau;
    watch->is_vanishing = guard->depth <= 64 * guard->rounding;
}

void hw_zeno_note(hw_zeno_watch *watch, double origin, double tau, const hw_finding *root,
                  const hw_guard *guards) {
    bool is_brief = tau <= 1e-4 * hw_larger(origin, 1);
    bool is_rushed = hw_is_instant(origin, tau) || (root && root->faint && is_brief);
    watch->rush = is_rushed ? watch->rush + (root != NULL) : 0;
    if (root) note_return(watch, tau, root->guard, &guards[root->guard]);
    watch->is_vanishing &= is_brief;
}

/* Many guards may well fire in one burst. */
bool hw_is_zeno(const hw_zeno_watch *watch, size_t guard_count) {
    return watch->rush > MAX_RUSH + RUSH_PER_GUARD * guard_count ||
           (watch->shrinks >= MIN_SHRINKS && watch->is_vanishing);
}
