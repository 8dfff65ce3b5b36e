/* Numbers as people type them. The programs never call setlocale, so no locale has any say. */
#ifndef NUMBER_H
#define NUMBER_H

#include "io/errors.h"

typedef enum { MARK_NONE, MARK_POINT, MARK_COMMA } decimal_mark;

typedef struct {
    double value;
    decimal_mark mark;
    bool may_be_thousands; /* it is written like 1,200 or 1.200 */
} number;

/* Reads a number, and returns false if the text is none. It takes Fortran's exponents, a Unicode
 * minus, a decimal comma, pi, products, one division, nan and inf. */
bool number_parse(const char *text, number *out);

/* The number's `value` with no digit lost. If its text is a whole number of up to 64 bits, the
 * result has the digits that a double lacks. */
long double number_in_full(const char *text, double value);

/* Reads a finite, unambiguous number in [low, high]. On failure the message says what was found and
 * what was expected. */
bool number_read_real(const char *text, double low, double high, double *value, oc_error *error);
bool number_read_integer(const char *text, long low, long high, long *value, oc_error *error);

typedef struct {
    char text[32];
} number_text;

/* Writes a number with the fewest of 15, 16 and 17 digits that read back exactly. */
number_text number_format(double value);

#endif
