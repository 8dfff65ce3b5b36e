/* Every fault, in the order of faults.csv. */
#ifndef CATALOGUE_H
#define CATALOGUE_H

#include "drivers/faults/fault.h"

size_t fault_count(void);
const fault *fault_at(size_t index);

#endif
