/* How many digits the numbers of a file were written with. */
#ifndef DIGITS_H
#define DIGITS_H

#include "oracles/level.h"

enum { MOST_DIGITS = 17, PLACES = 700 };

/* Counts of the numbers that are not zero, by significant digits and by decimal places. */
typedef struct {
    size_t total, by_digits[MOST_DIGITS + 1], by_places[PLACES];
} digit_census;

void digits_count(digit_census *census, const char *number);

/* The rounding of a file in which most numbers fill the same digits or places, as a fixed format
 * leaves them. Other files were typed, or written in full, and count as exact. So do those with
 * under six digits, since to allow for that little would let anything pass. */
precision digits_precision(const digit_census *census);

#endif
