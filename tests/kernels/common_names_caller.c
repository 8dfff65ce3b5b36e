/* Makes a sound kernel crash as it loads, unless it gets the helpers of common_names.c. They are in
 * another file, so that no compiler puts them inline. */
#include "common_names.h"

#include <stdlib.h>

__attribute__((constructor)) static void call_helpers(void) {
    if (index(advance(step(0))) != 6) abort();
}
