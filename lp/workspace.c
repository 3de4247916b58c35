#include "lp/workspace.h"

#include "lp/locator.h"
#include "lp/runge_kutta.h"
#include "support/grow.h"

bool hw_workspace_fit(hw_workspace *workspace, const hw_type *type) {
    size_t needed = HW_RUNGE_KUTTA_VECTORS * type->continuous_count +
                    HW_LOCATOR_VECTORS * type->guard_count + 1;
    size_t enclosures = 2 * type->continuous_count + type->guard_count + 1;
    return HW_RESERVE(workspace->scratch, workspace->capacity, needed) &&
           HW_RESERVE(workspace->enclosures, workspace->enclosure_capacity, enclosures);
}

void hw_workspace_free(hw_workspace *workspace) {
    hw_cvode_pool_free(&workspace->cvode);
    hw_blocks_free(&workspace->blocks);
    free(workspace->scratch);
    free(workspace->enclosures);
    *workspace = (hw_workspace){0};
}
