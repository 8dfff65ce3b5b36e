/* How many digits the numbers of a file were written with. */
#ifndef DIGITS_H
#define DIGITS_H

#include "oracles/level.h"

enum { MOST_DIGITS = 17, PLACES = 700 };

/* Counts of the numbers that are not zero, by significant digits and by decimal places. */
typedef struct {
    size_t total, by_digits[MOST_DIGITS + 1], by_places[PLACES];
    /* Those that a float could have been printed as. Of them, those with digits enough to tell, and
     * those with so many that it cannot be chance. A round number such as 0.375 tells nothing. */
    size_t like_floats, telling_floats, sure_floats;
} digit_census;

void digits_count(digit_census *census, const char *number, double value);

/* The rounding of a file whose numbers were floats, or in which most fill the same digits or
 * places, as a fixed format leaves them. Other files were typed, or written in full, and count as
 * exact. So do those with one or two digits. */
precision digits_precision(const digit_census *census);

#endif
