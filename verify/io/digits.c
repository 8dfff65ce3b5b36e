#include "io/digits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_DIGITS = 6, UNITS_PLACE = PLACES / 2 };

void digits_count(digit_census *census, const char *number) {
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
    census->by_digits[digits < MOST_DIGITS ? digits : MOST_DIGITS]++;
    census->by_places[(size_t)fmin(fmax(UNITS_PLACE + (double)places - (double)exponent, 0),
                                   PLACES - 1)]++;
}

static int highest(const size_t *counts, int last) {
    while (last > 1 && !counts[last]) last--;
    return last;
}

/* A format such as %g drops trailing zeros, so one digit short counts too. */
precision digits_precision(const digit_census *census) {
    const int digits = highest(census->by_digits, MOST_DIGITS),
              place = highest(census->by_places, PLACES - 1);
    const bool same_digits =
        2 * (census->by_digits[digits] + census->by_digits[digits - 1]) > census->total;
    const bool same_places =
        2 * (census->by_places[place] + census->by_places[place - 1]) > census->total;
    if (digits < LEAST_DIGITS || !(same_digits || same_places)) return (precision){0};
    return (precision){digits < MOST_DIGITS ? 0.5 * pow(10, 1 - digits) : 0,
                       0.5 * pow(10, UNITS_PLACE - place)};
}
