#include "io/assignment.h"

#include <string.h>

/* The pairs of opening and closing quotes, with the curly ones that word processors make. */
static const char *const quotes[][2] = {
    {"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}};

/* Removes the quotes from a value, in place. A doubled closing quote stands for one. */
static bool unquote(char *value, size_t opening, const char *closing, oc_error *error) {
    char found[81] = "", *to = value, *from = value + opening;
    APPEND(found, "%s", value);
    for (;;) {
        const size_t mark = text_prefix(from, closing);
        if (!*from) return refuse(error, "found %s; expected a closing quote", found);
        from += mark;
        if (mark && !text_prefix(from, closing)) break;
        *to++ = *from++;
    }
    const char *rest = text_trim(from);
    if (*rest && *rest != '#')
        return refuse(error, "found %s; expected nothing after the closing quote", found);
    *to = '\0';
    return true;
}

bool assignment_split(char *line, bool from_file, assignment *out, oc_error *error) {
    *out = (assignment){0};
    line = text_trim(line);
    if (from_file && (!*line || *line == '#')) return true;
    char *equals = line + strcspn(line, "=#");
    if (*equals != '=' || equals == line)
        return refuse(error, "found \"%.80s\"; expected key = value", line);
    *equals = '\0';
    char *value = text_trim(equals + 1);
    *out = (assignment){text_trim(line), value};
    for (size_t i = 0; i < COUNT_OF(quotes); i++)
        if (text_prefix(value, quotes[i][0]))
            return unquote(value, strlen(quotes[i][0]), quotes[i][1], error);
    char *comment = from_file ? strchr(value, '#') : strstr(value, " #");
    if (comment) *comment = '\0';
    out->value = text_trim(value);
    return true;
}

fixed_string assignment_quote(const char *value) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./";
    if (*value && !value[strspn(value, plain)]) return formatted("%s", value);
    fixed_string quoted = {"\""};
    for (; *value; value++) APPEND(quoted.text, *value == '"' ? "\"%c" : "%c", *value);
    APPEND(quoted.text, "\"");
    return quoted;
}
