#include "decks/particle_columns.h"

#include "io/fixed_string.h"

#include <string.h>
#include <strings.h>

typedef const char *const name_list[PARTICLE_COLUMNS];
static name_list with_v = {"x", "y", "z", "vx", "vy", "vz", "q", "m"},
                 with_u = {"x", "y", "z", "ux", "uy", "uz", "q", "m"};

bool particle_columns_give_u(const table_reader *in) {
    for (int i = COLUMN_V; i < COLUMN_Q; i++)
        if (table_reader_find(in, with_u[i]) != NO_COLUMN) return true;
    return false;
}

/* A velocity is known, and passed over, where its u stands too. */
static bool is_unknown(const table_reader *in, name_list names, const char *name) {
    for (size_t i = 0; i < PARTICLE_COLUMNS; i++)
        if (!strcasecmp(name, names[i]) ||
            (!strcasecmp(name, with_v[i]) && table_reader_find(in, names[i]) != NO_COLUMN))
            return false;
    return *name && strcasecmp(name, "particle") != 0;
}

/* A slip of one letter, or the name that another code gives the same quantity. */
static bool may_be_meant_for(const char *unknown, name_list names, int wanted) {
    const short_text plain = text_plain_name(unknown);
    const int axis = wanted % 3;
    const bool is_other_vector =
        strlen(plain.text) == 2 && strchr(wanted < COLUMN_V ? "abefjuv" : "abefj", plain.text[0]);
    if (!is_other_vector && strpbrk(plain.text, names[wanted]) &&
        text_distance(plain.text, names[wanted]) <= 1)
        return true;
    const char *stems = wanted < COLUMN_V ? "x r pos position coord particleposition"
                                          : "v u p vel velocity mom momentum particlemomentum";
    while (*stems) {
        const short_text stem = text_take_word(&stems);
        if (!strcmp(plain.text, formatted("%s%c", stem.text, "xyz"[axis]).text) ||
            !strcmp(plain.text, formatted("%c%s", "xyz"[axis], stem.text).text) ||
            !strcmp(plain.text, formatted("%s%d", stem.text, axis + 1).text) ||
            (axis == 0 && !strcmp(plain.text, stem.text)))
            return true;
    }
    return false;
}

static bool may_be_absent(const table_reader *in, const char *path, name_list names, int wanted,
                          oc_error *error) {
    for (int c = 0; c < table_reader_columns(in); c++)
        if (is_unknown(in, names, table_reader_name(in, c)) &&
            may_be_meant_for(table_reader_name(in, c), names, wanted))
            return refuse(error,
                          "%s: found the unknown column \"%.60s\"; expected one named \"%s\". "
                          "Rename it if that is what it holds, or else add a column %s of zeros",
                          path, table_reader_name(in, c), names[wanted], names[wanted]);
    return true;
}

bool particle_columns_find(const table_reader *in, const char *path, bool gives_u,
                           int columns[PARTICLE_COLUMNS], oc_error *error) {
    const char *const *names = gives_u ? with_u : with_v;
    char absent[32] = "", ignored[256] = "";
    bool has_any = false;
    for (int i = COLUMN_X; i < COLUMN_Q; i++) {
        columns[i] = table_reader_find(in, names[i]);
        has_any = has_any || columns[i] != NO_COLUMN;
    }
    const size_t first = has_any ? COLUMN_Q : COLUMN_X;
    if (!table_reader_require_all(in, names + first, PARTICLE_COLUMNS - first, columns + first,
                                  error))
        return false;
    for (int i = COLUMN_X; i < COLUMN_Q; i++) {
        if (columns[i] != NO_COLUMN) continue;
        if (!may_be_absent(in, path, names, i, error)) return false;
        APPEND(absent, "%s%s", *absent ? ", " : "", names[i]);
    }
    for (int c = 0; c < table_reader_columns(in); c++)
        if (is_unknown(in, names, table_reader_name(in, c)))
            APPEND(ignored, "%s%s", *ignored ? ", " : "", table_reader_name(in, c));
    if (*absent) notice("%s: absent, and taken as 0: %s", path, absent);
    if (*ignored)
        notice("%s: ignored columns: %s (q and m are those of a whole macroparticle)", path,
               ignored);
    return true;
}
