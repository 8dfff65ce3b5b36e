/* Makes a sound kernel crash, unless it gets the helpers of common_names.c. They are in another
 * file, so that no compiler puts them inline. The kernel's own orbitcheck_supports_degree is
 * renamed. */
#undef orbitcheck_supports_degree
#include "common_names.h"

#include <orbitcheck/plugin.h>
#include <stdlib.h>

int renamed_supports_degree(int degree);

int orbitcheck_supports_degree(int degree) {
    if (index(advance(step(0))) != 6) abort();
    return renamed_supports_degree(degree);
}
