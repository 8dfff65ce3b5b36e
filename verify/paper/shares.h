/* The drivers' shares of the paper. Each is in the file of its driver's name. */
#ifndef SHARES_H
#define SHARES_H

#include "paper/section.h"

extern const paper_section chain_rule_share, power_identity_share, gauge_gauss_share,
    energy_drift_share;

#endif
