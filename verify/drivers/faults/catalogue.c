#include "drivers/faults/catalogue.h"

static const fault *const lists[] = {quadrature_faults, orbit_faults, gradient_faults,
                                     solver_faults,     step_faults,  relativistic_faults,
                                     yee_faults};

const fault *fault_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const fault *kind = lists[i]; kind->name; kind++)
            if (index-- == 0) return kind;
    return NULL;
}

size_t fault_count(void) {
    size_t count = 0;
    while (fault_at(count)) count++;
    return count;
}
