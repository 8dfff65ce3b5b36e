/* Numbers as people type them. The programs never call setlocale, so no locale has any say. */
#ifndef NUMBER_H
#define NUMBER_H

#include "io/errors.h"

typedef enum { MARK_NONE, MARK_POINT, MARK_COMMA } decimal_mark;

typedef struct {
    double value;
    decimal_mark mark;
    bool may_be_thousands; /* like 1,200 or 1.200 */
} number;

/* Takes Fortran exponents, a Unicode minus, a decimal comma, pi, products and one division, and
 * nan and inf. False for anything else. */
bool number_parse(const char *text, number *out);

/* The `value` of a number, with the further digits of its text if it is a whole number of up to 64
 * bits. */
long double number_in_full(const char *text, double value);

/* A finite, unambiguous number in [low, high]. The message says what was found and expected. */
bool number_read_real(const char *text, double low, double high, double *value, oc_error *error);
bool number_read_integer(const char *text, long low, long high, long *value, oc_error *error);

typedef struct {
    char text[32];
} number_text;

/* The shortest of 15, 16 and 17 digits that reads back exactly. */
number_text number_format(double value);

#endif
