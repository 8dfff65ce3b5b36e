#include "io/layout.h"

#include "io/number.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const char separators[] = {',', ';', '\t', BLANKS};
enum { SEPARATORS = COUNT_OF(separators) };

/* Whether a line starts with a spreadsheet's error value. Spreadsheets write #N/A, #DIV/0!, #NAME?
 * or ##### for a value that they lack, in their user's language. A row that starts with one is
 * data, and must not vanish as a comment would. */
static bool starts_with_error_value(const char *line) {
    const size_t length = strcspn(line, ",;\t");
    if (length < 3 || !line[length + strspn(line + length, ",;\t ")]) return false;
    if (strcspn(line, " abcdefghijklmnopqrstuvwxyz") < length) return false;
    return strchr("!?#", line[length - 1]) ||
           (!isdigit((unsigned char)line[1]) && memchr(line, '/', length)) ||
           (length == 3 && text_prefix(line, "#NV"));
}

const char *layout_comment(const char *line, bool percent) {
    line += strspn(line, " \t");
    const bool marked = *line == '#' ? !starts_with_error_value(line) : percent && *line == '%';
    return marked ? line + strspn(line, "#%") : NULL;
}

/* One line, as one separator splits it. */
typedef struct {
    size_t width, filled, numbers;
    bool comment, known, too_wide;
    bool may_be_names; /* its numbers are all words such as pi, and not just nan and inf alone */
    bool starts_with_name; /* text, or anything in quotes */
    double first;
} line_shape;

/* The first lines as each separator splits them. Each list ends with an empty shape. */
typedef struct {
    line_shape by[SEPARATORS][LOOKAHEAD + 1];
    size_t count;
} splittings;

static line_shape shape_of(cells *row, const saved_line *line, char separator, const char *known) {
    line_shape shape = {.comment = line->comment != NULL};
    cells_start(row, separator);
    if (cells_feed(row, line->comment ? line->comment : line->text)) {
        shape.too_wide = row->count == MAX_COLUMNS;
        return shape;
    }
    shape.width = cells_width(row);
    bool has_digit = false, has_name = false;
    for (size_t i = 0; i < shape.width; i++) {
        number parsed;
        const bool numeric = number_parse(row->cell[i], &parsed);
        shape.filled += *row->cell[i] != '\0';
        shape.numbers += numeric;
        has_digit = has_digit || (numeric && strpbrk(row->cell[i], "0123456789"));
        has_name = has_name || (*row->cell[i] && (!numeric || isfinite(parsed.value)));
        shape.known = shape.known || (known && strcasecmp(row->cell[i], known) == 0);
        if (i > 0) continue;
        shape.first = parsed.value;
        shape.starts_with_name = !numeric || line->text[strspn(line->text, " \t")] == '"';
    }
    shape.may_be_names = has_name && !has_digit;
    return shape;
}

/* Counts words such as pi and inf as names of columns, and not as numbers, unless an earlier line
 * has the same width. The line is data then. */
static void take_words_for_names(line_shape *shape, const line_shape *first) {
    for (const line_shape *above = first; above < shape; above++)
        if (above->width == shape->width && !above->comment) return;
    if (shape->may_be_names) shape->numbers = 0;
}

static bool is_data(const line_shape *shape) {
    return !shape->comment && shape->numbers &&
           (shape->numbers == shape->filled || shape->numbers > 2);
}

static const line_shape *row_below(const line_shape *shape) {
    for (shape++; shape->comment;) shape++;
    return shape;
}

/* The separator that makes the most numbers, and the least text, of any one line. Among equals it
 * is the one that finds most numbers in all. */
static size_t natural_separator(const splittings *s) {
    size_t natural = 0, most_numbers = 0;
    long best = LONG_MIN;
    for (size_t k = 0; k < SEPARATORS; k++) {
        long score = LONG_MIN;
        size_t numbers = 0;
        for (const line_shape *shape = s->by[k]; shape < s->by[k] + s->count; shape++) {
            if (shape->comment || !shape->numbers || shape->width < 2) continue;
            const long surplus = 2 * (long)shape->numbers - (long)shape->filled;
            score = surplus > score ? surplus : score;
            numbers += shape->numbers;
        }
        if (score < best || (score == best && numbers <= most_numbers)) continue;
        natural = k;
        best = score;
        most_numbers = numbers;
    }
    return natural;
}

/* Whether the first column holds row names. Every row then has one cell more than the header, and
 * that cell is a name or counts upward. */
static bool has_row_names(const line_shape *header, const line_shape *end) {
    size_t rows = 0;
    double last = -1;
    for (const line_shape *row = row_below(header); row < end; row = row_below(row), rows++) {
        if (row->width != header->width + 1) return false;
        if (row->starts_with_name) continue;
        if (row->first <= last || row->first != floor(row->first)) return false;
        last = row->first;
    }
    return !header->comment && (rows > 1 || (rows == 1 && last < 0));
}

/* How likely a line is to be the header, or 0 if it cannot be. A header has no numbers. The best
 * has the known column. Next is one right above numbers, then the widest, then one that is no
 * comment.
 *
 * A comment, or a line that needs a separator of its own, must have one name for each column. Any
 * title splits at its blanks, so with blanks the known column counts only right above the data. */
static size_t header_score(const line_shape *names, const line_shape *below, char separator,
                           char header_separator) {
    if (!names->filled || names->numbers) return 0;
    const bool leads_numbers = below->numbers && below->width >= names->width;
    const bool fits = leads_numbers && below->width == names->width;
    if ((names->comment || header_separator != separator) && !fits) return 0;
    const bool known = names->known && (separator != BLANKS || leads_numbers || !below->width);
    const size_t rank = 2 * (size_t)known + leads_numbers;
    return 2 * (rank * (MAX_COLUMNS + 1) + names->filled) + !names->comment;
}

typedef struct {
    size_t score, line, separator, header_separator;
} candidate;

/* Whether a line of one cell is a title. It is a header only if it has the rows' own separator, and
 * holds no numbers. */
static bool is_lone_title(const splittings *s, candidate c, size_t natural) {
    return s->by[c.header_separator][c.line].filled < 2 &&
           (c.header_separator != c.separator || s->by[natural][c.line].numbers);
}

/* Whether a candidate's separator may be used, if the rows split best at `natural`. Rows that split
 * best at blanks take another separator only if it splits the header and gives numbers. Other rows
 * take blanks only if there are none, and the header has the known column. */
static bool separator_is_plausible(const splittings *s, candidate c, size_t natural) {
    const line_shape *names = &s->by[c.header_separator][c.line],
                     *below = row_below(&s->by[c.separator][c.line]);
    if (c.separator == natural) return true;
    if (separators[natural] == BLANKS) return names->filled > 1 && below->numbers;
    return separators[c.separator] != BLANKS || (!below->width && names->known);
}

/* Finds the best header for one pair of separators. It tries only the lines above the first row of
 * data, so that no row is ever taken for a title. */
static void find_best_header(const splittings *s, size_t k, size_t header_k, size_t natural,
                             candidate *best) {
    const line_shape *rows = s->by[k];
    for (size_t i = 0; i < s->count && !(is_data(&rows[i]) && rows[i].width >= rows[i + 1].width);
         i++) {
        const candidate c = {.score = header_score(&s->by[header_k][i], row_below(&rows[i]),
                                                   separators[k], separators[header_k]),
                             .line = i,
                             .separator = k,
                             .header_separator = header_k};
        if (c.score > best->score && !is_lone_title(s, c, natural) &&
            separator_is_plausible(s, c, natural))
            *best = c;
    }
}

layout layout_find(const saved_line *lines, size_t count, const char *known, cells *scratch) {
    splittings s = {.count = count};
    layout found = {0};
    for (size_t k = 0; k < SEPARATORS; k++)
        for (size_t i = 0; i < count; i++) {
            s.by[k][i] = shape_of(scratch, &lines[i], separators[k], known);
            take_words_for_names(&s.by[k][i], s.by[k]);
            found.has_numbers = found.has_numbers || is_data(&s.by[k][i]);
            if (s.by[k][i].too_wide && !found.too_wide) found.too_wide = &lines[i];
        }
    const size_t natural = natural_separator(&s);
    candidate best = {.separator = natural};
    /* The first of equals wins, and blanks come last: "a, b" splits at them too. */
    for (size_t k = 0; k < SEPARATORS; k++) {
        find_best_header(&s, k, k, natural, &best);
        find_best_header(&s, natural, k, natural, &best);
    }
    const line_shape *shapes = s.by[best.separator];
    found.separator = separators[best.separator];
    found.header_separator = separators[best.header_separator];
    if (!best.score) {
        found.columns = (shapes->comment ? row_below(shapes) : shapes)->width;
        return found;
    }
    found.header = &lines[best.line];
    found.row_names = best.separator == best.header_separator &&
                      has_row_names(&shapes[best.line], &shapes[count]);
    found.columns = s.by[best.header_separator][best.line].width + found.row_names;
    return found;
}
