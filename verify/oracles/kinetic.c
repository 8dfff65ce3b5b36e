#include "oracles/kinetic.h"

#include <gmp.h>

enum { BITS = 320 };

/* gamma c = sqrt(c^2 + u^2) */
static void gamma_c(mpf_t out, mpf_t term, double c, const double u[3]) {
    mpf_set_ui(out, 0);
    for (int a = 0; a <= 3; a++) {
        mpf_set_d(term, a < 3 ? u[a] : c);
        mpf_mul(term, term, term);
        mpf_add(out, out, term);
    }
    mpf_sqrt(out, out);
}

double kinetic_change(double c, const double from[3], const double to[3]) {
    mpf_t first, last, term;
    mpf_init2(first, BITS);
    mpf_init2(last, BITS);
    mpf_init2(term, BITS);
    gamma_c(first, term, c, from);
    gamma_c(last, term, c, to);
    mpf_sub(last, last, first);
    const double change = c * mpf_get_d(last);
    mpf_clears(first, last, term, NULL);
    return change;
}
