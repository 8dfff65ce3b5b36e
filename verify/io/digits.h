/* How many digits the numbers of a file were written with. */
#ifndef DIGITS_H
#define DIGITS_H

#include "oracles/level.h"

enum { MOST_DIGITS = 17, PLACES = 700 };

/* Counts of the numbers that are not zero, by significant digits and by decimal places. */
typedef struct {
    size_t total, by_digits[MOST_DIGITS + 1], by_places[PLACES];
    /* `like_floats` counts the numbers that could be a printed float. `telling_floats` counts those
     * of them with enough digits to be evidence, and `sure_floats` those with so many that it
     * cannot be chance. A round number such as 0.375 is no evidence. */
    size_t like_floats, telling_floats, sure_floats;
} digit_census;

/* Adds one number to the census, given its text and its value. */
void digits_count(digit_census *census, const char *number, double value);

/* How much the file's numbers were rounded. A file counts as rounded if its numbers were floats, or
 * if most have the same number of digits or decimal places, as a fixed format leaves them. Any
 * other file was typed or written in full, and counts as exact. So does a file whose numbers have
 * only one or two digits. */
precision digits_precision(const digit_census *census);

#endif
