#include "io/number.h"

#include "io/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LITERAL = 400 };

static bool take(const char **at, const char *word) {
    const size_t length = text_prefix(*at, word);
    *at += length;
    return length > 0;
}

static bool take_minus(const char **at) {
    if (**at == '-' || **at == '+') return *(*at)++ == '-';
    return **at & 0x80 && (take(at, "\u2212") || take(at, "\u2013"));
}

static void skip_spaces(const char **at) {
    while (**at == ' ' || **at == '\t') ++*at;
}

static size_t copy_digits(const char **at, char *literal, size_t *length) {
    size_t count = 0;
    for (; **at >= '0' && **at <= '9' && *length < LONGEST_LITERAL; count++)
        literal[(*length)++] = *(*at)++;
    return count;
}

/* Whether an exponent with no letter starts here. Fortran drops the letter from an exponent of
 * three digits, as in 0.1-119. */
static bool is_bare_exponent(const char *text) {
    return (*text == '+' || *text == '-') && text[1] != '0' && strspn(text + 1, "0123456789") == 3;
}

/* Rewrites an unsigned literal in the one form that strtod is given. */
static bool take_literal(const char **at, double *value, number *style) {
    char literal[LONGEST_LITERAL + 8];
    size_t length = 0, fraction = 0;
    const size_t whole = copy_digits(at, literal, &length);
    if (**at == '.' || **at == ',') {
        style->mark = *(*at)++ == ',' ? MARK_COMMA : MARK_POINT;
        literal[length++] = '.';
        fraction = copy_digits(at, literal, &length);
        if (style->mark == MARK_COMMA && !(whole && fraction)) return false;
    }
    if (whole + fraction == 0) return false;
    const bool lettered = **at && strchr("eEdD", **at);
    if (lettered || (fraction && is_bare_exponent(*at))) {
        *at += lettered;
        literal[length++] = 'e';
        if (take_minus(at)) literal[length++] = '-';
        if (!copy_digits(at, literal, &length)) return false;
    } else if (fraction == 3 && whole >= 1 && whole <= 3 && literal[0] != '0') {
        style->may_be_thousands = true;
    }
    literal[length] = '\0';
    *value = strtod(literal, NULL);
    return true;
}

static bool take_pi(const char **at) {
    return **at && (take(at, "pi") || take(at, "\u03C0"));
}

static bool take_factor(const char **at, double *value, number *style) {
    skip_spaces(at);
    const bool negative = take_minus(at), numeral = (**at >= '0' && **at <= '9') || **at == '.';
    if (numeral) {
        if (!take_literal(at, value, style)) return false;
        if (take_pi(at)) *value *= M_PI;
    } else if (take_pi(at)) {
        *value = M_PI;
    } else if (take(at, "nan")) {
        *value = NAN;
    } else if (take(at, "infinity") || take(at, "inf")) {
        *value = INFINITY;
    } else {
        return false;
    }
    if (negative) *value = -*value;
    skip_spaces(at);
    return true;
}

bool number_parse(const char *text, number *out) {
    *out = (number){0};
    double factor;
    if (!take_factor(&text, &out->value, out)) return false;
    while (*text == '*') {
        text++;
        if (!take_factor(&text, &factor, out)) return false;
        out->value *= factor;
    }
    if (*text == '/') {
        /* 1/2pi can be read in two ways. */
        const char *divisor = ++text;
        if (!take_factor(&text, &factor, out)) return false;
        if (strpbrk(divisor, "0123456789") && strpbrk(divisor, "pP\u03C0")) return false;
        out->value /= factor;
    }
    return *text == '\0';
}

static bool read_number(const char *text, bool integer, double low, double high, double *value,
                        oc_error *error) {
    char expected[128] = "";
    APPEND(expected, "%s from %.15g to %.15g", integer ? "a whole number" : "a number", low, high);
    number parsed;
    if (!*text) return refuse(error, "found no value; expected %s", expected);
    const bool valid = number_parse(text, &parsed);
    if (valid && parsed.may_be_thousands && (integer || parsed.mark == MARK_COMMA))
        return refuse(error,
                      "found \"%.80s\", which is ambiguous: the mark may separate decimals or "
                      "thousands; expected %s, written without %s",
                      text, expected, integer ? "the mark" : "a comma");
    if (!valid || !(parsed.value >= low && parsed.value <= high) ||
        (integer && parsed.value != floor(parsed.value)))
        return refuse(error, "found \"%.80s\"; expected %s", text, expected);
    *value = parsed.value;
    return true;
}

bool number_read_real(const char *text, double low, double high, double *value, oc_error *error) {
    return read_number(text, false, low, high, value, error);
}

bool number_read_integer(const char *text, long low, long high, long *value, oc_error *error) {
    double real;
    if (!read_number(text, true, (double)low, (double)high, &real, error)) return false;
    *value = (long)real;
    return true;
}

number_text number_format(double value) {
    number_text out = {"nan"};
    for (int digits = 15; digits <= 17 && !isnan(value); digits++) {
        snprintf(out.text, sizeof out.text, "%.*g", digits, value);
        if (strtod(out.text, NULL) == value) break;
    }
    return out;
}

long double number_in_full(const char *text, double value) {
    if (!(fabs(value) >= 0x1p53 && fabs(value) <= 0x1p64)) return value;
    const long double full = strtold(text, NULL);
    return (double)full == value ? full : value;
}
