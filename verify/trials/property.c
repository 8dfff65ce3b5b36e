#include "trials/property.h"

#include <math.h>
#include <stdarg.h>

void finding_compare(finding *worst, double expected, double actual, double size, const char *where,
                     ...) {
    const double epsilons = in_epsilons(fabs(actual - expected), size);
    if (isnan(worst->epsilons) || epsilons <= worst->epsilons) return;
    *worst = (finding){.epsilons = epsilons, .expected = expected, .actual = actual};
    va_list arguments;
    va_start(arguments, where);
    vsnprintf(worst->where, sizeof worst->where, where, arguments);
    va_end(arguments);
}
