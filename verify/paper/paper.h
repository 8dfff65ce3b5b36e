/* `orbitcheck paper`: every driver's share of the paper, at full size. */
#ifndef PAPER_H
#define PAPER_H

#include "harness/processes/driver.h"

extern const driver paper_driver;

#endif
