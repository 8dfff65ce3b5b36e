/* The weights of one orbit, segment by segment. The paper has no such figure. */
#include "oracles/extremes.h"
#include "paper/five_drivers.h"

static void claim_all(const claim_table *claims) {
    const double reach = 5.25; /* orbit_reach() of the orbit that is drawn */
    double worst = 0;
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++) {
        if (!tested_code_has_degree(claims->run->tested, degree)) continue;
        const written_column weights =
            claims_read_degree(claims, "segment_weights", "weight", degree);
        double sum = 0;
        for (size_t i = 0; i < weights.count; i++) sum += weights.value[i];
        worst = larger(worst, fabs(sum - 1));
    }
    claim_at_most(claims, "segment_weights: sum of an orbit's weights less 1", "zero", worst,
                  ROUNDOFF_LIMIT * DBL_EPSILON * reach);
}

const paper_section partition_of_unity_section = {
    .claim = claim_all,
    .report_items =
        {{"segment_weights", AS_FIGURE,
          "The weights of one orbit, segment by segment. The bars of one shade add up to that "
          "segment's share of the orbit, and all bars to 1. Set-up: one particle takes one step "
          "from x = 2.375 to 4.25 on a mesh of 8 × 1 × 1, at each degree. Lengths are in cells, so "
          "the time step drops out. Each segment has the fewest Gauss points that are exact."},
         {0}},
    .shows = SHOWS_NO_RUN};
