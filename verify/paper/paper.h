/* `orbitcheck paper`: the five drivers' sections of the paper, at full size, in one report. */
#ifndef PAPER_H
#define PAPER_H

#include "harness/processes/driver.h"

extern const driver paper_driver;

#endif
