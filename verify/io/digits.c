#include "io/digits.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_DIGITS = 3, UNITS_PLACE = PLACES / 2 };

static void count_float(digit_census *census, double value, long digits, double last_place) {
    enum { TELLING_DIGITS = 8, SURE_DIGITS = 11, ROUND_BITS = 16 };
    if (!(fabs(value) <= FLT_MAX)) return;
    const double nearest = (double)(float)value;
    if (fabs(nearest - value) > 0.5 * last_place + 2 * DBL_EPSILON * fabs(value)) return;
    int exponent;
    const bool is_round = fmod(ldexp(frexp(nearest, &exponent), ROUND_BITS), 1) == 0;
    census->like_floats++;
    census->telling_floats += !is_round && digits >= TELLING_DIGITS;
    census->sure_floats += !is_round && digits >= SURE_DIGITS;
}

void digits_count(digit_census *census, const char *number, double value) {
    long digits = 0, places = 0;
    bool past_mark = false;
    const char *at = number + strcspn(number, "0123456789.");
    for (; (*at >= '0' && *at <= '9') || *at == '.' || *at == ','; at++) {
        const bool mark = *at == '.' || *at == ',';
        places += past_mark && !mark;
        past_mark = past_mark || mark;
        digits += !mark && (digits || *at != '0');
    }
    if (!digits) return;
    const long exponent = strtol(at + (*at && strchr("eEdD", *at)), NULL, 10);
    census->total++;
    count_float(census, value, digits, pow(10, (double)exponent - (double)places));
    census->by_digits[digits < MOST_DIGITS ? digits : MOST_DIGITS]++;
    census->by_places[(size_t)fmin(fmax((double)UNITS_PLACE + (double)places - (double)exponent, 0),
                                   PLACES - 1)]++;
}

static int highest(const size_t *counts, int last) {
    while (last > 1 && !counts[last]) last--;
    return last;
}

/* The precision of the format that most numbers were written in, or none if they show no format. A
 * format such as %g drops trailing zeros, so a number that is one digit short counts too. */
static precision of_format(const digit_census *census) {
    const int digits = highest(census->by_digits, MOST_DIGITS),
              place = highest(census->by_places, PLACES - 1);
    const bool same_digits =
        2 * (census->by_digits[digits] + census->by_digits[digits - 1]) > census->total;
    const bool same_places =
        2 * (census->by_places[place] + census->by_places[place - 1]) > census->total;
    if (digits < LEAST_DIGITS || !(same_digits || same_places)) return (precision){0};
    return (precision){.relative = digits < MOST_DIGITS ? 0.5 * pow(10, 1 - digits) : 0,
                       .absolute = 0.5 * pow(10, UNITS_PLACE - place)};
}

/* Some columns may be floats and others not. A value that was computed in single precision has
 * been through a few of its roundings. */
precision digits_precision(const digit_census *census) {
    precision found = of_format(census);
    found.single =
        4 * census->sure_floats > census->total ||
        (census->like_floats == census->total && 8 * census->telling_floats > census->total);
    if (found.single) found.relative += 2 * (double)FLT_EPSILON;
    return found;
}
