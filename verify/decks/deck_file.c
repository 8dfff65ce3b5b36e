#include "decks/deck_file.h"

#include "decks/deck_keys.h"
#include "decks/initial.h"
#include "io/assignment.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DECK_BYTES = 16 << 20, FROM_OVERRIDE = -1 };

typedef struct {
    deck *settings;
    const char *path;
    long line_of[MAX_DECK_KEYS]; /* 0 if not given */
} deck_parser;

deck deck_default(void) {
    deck settings = {0};
    oc_error never = {0};
    for (size_t k = 0; k < deck_key_count; k++)
        deck_key_set(&deck_keys[k], deck_keys[k].initial, &settings, &never);
    return settings;
}

static bool apply(deck_parser *r, char *line, long line_number, oc_error *error) {
    assignment given;
    if (!assignment_split(line, line_number != FROM_OVERRIDE, &given, error)) return false;
    if (!given.key) return true;
    const deck_key *key = deck_key_find(given.key, error);
    if (!key) return false;
    const fixed_string before = deck_key_get(key, r->settings);
    if (!deck_key_set(key, given.value, r->settings, error))
        return error_add_context(error, "%s", given.key);
    long *const earlier = &r->line_of[key - deck_keys];
    const bool same_source =
        *earlier && (*earlier == FROM_OVERRIDE) == (line_number == FROM_OVERRIDE);
    if (same_source && strcmp(before.text, deck_key_get(key, r->settings).text) != 0) {
        const fixed_string place =
            *earlier > 0 ? formatted("line %ld", *earlier) : formatted("another --set");
        return refuse(error,
                      "%s is set twice: found \"%.80s\", but %s gave %.80s; expected one value",
                      given.key, given.value, place.text, before.text);
    }
    *earlier = line_number;
    if (line_number != FROM_OVERRIDE) r->settings->file_is_blank = false;
    return true;
}

static bool read_file(deck_parser *r, oc_error *error) {
    text_reader *text = text_open(r->path, MAX_DECK_BYTES, error);
    if (!text) return false;
    r->settings->file_is_blank = true;
    char *line;
    read_result result;
    while ((result = text_next_line(text, &line, error)) == READ_OK)
        if (!apply(r, line, text_line_number(text), error)) {
            error_add_context(error, "%s:%ld", r->path, text_line_number(text));
            break;
        }
    text_close(text);
    return result == READ_END;
}

static bool read_overrides(deck_parser *r, deck_overrides overrides, oc_error *error) {
    for (size_t i = 0; i < overrides.count; i++) {
        char *line = strdup(overrides.lines[i]);
        if (!line) return out_of_memory(error);
        const bool applied = apply(r, line, FROM_OVERRIDE, error);
        free(line);
        if (!applied) return error_add_context(error, "--set %.200s", overrides.lines[i]);
    }
    return true;
}

static long line_of(const deck_parser *r, const char *name) {
    oc_error never = {0};
    return r->line_of[deck_key_find(name, &never) - deck_keys];
}

/* Names the place where a key was set, for a fault that only shows beside other keys. */
static bool blame(const deck_parser *r, const char *name, oc_error *error) {
    const long line = line_of(r, name);
    if (line == FROM_OVERRIDE) return error_add_context(error, "--set %s", name);
    return line ? error_add_context(error, "%s:%ld", r->path, line)
                : error_add_context(error, "%s", r->path);
}

static bool settle_constants(const deck_parser *r, oc_error *error) {
    deck *d = r->settings;
    if (!line_of(r, "mu0"))
        deck_derive_mu0(d);
    else if (!line_of(r, "eps0"))
        d->eps0 = 1 / (d->c * d->c * d->mu0);
    else if (!line_of(r, "c"))
        d->c = 1 / sqrt(d->eps0 * d->mu0);
    const double constants[] = {d->c, d->eps0, d->mu0};
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        if (!(constants[i] >= 1e-100 && constants[i] <= 1e100))
            return refuse(error,
                          "%s: c^2*eps0*mu0 = 1 gives c = %g, eps0 = %g and mu0 = %g; expected "
                          "each from 1e-100 to 1e100",
                          r->path, d->c, d->eps0, d->mu0);
    const double product = d->c * d->c * d->eps0 * d->mu0;
    if (fabs(product - 1) <= 1e-14) return true;
    if (fabs(product - 1) <= 1e-8) { /* constants from a table, rounded or of different years */
        deck_derive_mu0(d);
        notice("c^2*eps0*mu0 differs from 1 by %.2g, so mu0 is derived from the other two: %.17g",
               product - 1, d->mu0);
        return true;
    }
    (void)refuse(error,
                 "found c = %.15g, eps0 = %.15g and mu0 = %.15g, so c^2*eps0*mu0 = %.16g; expected "
                 "1 (leave out mu0 to have it derived)",
                 d->c, d->eps0, d->mu0, product);
    return blame(r, "c", error);
}

/* Checks that `key`, which names the input file of one test_case, is given with that test_case and
 * with no other. It makes the path absolute, so that the echo works from any folder. */
static bool settle_input(const deck_parser *r, const char *key, const char *test_case, bool wanted,
                         file_path *given, oc_error *error) {
    const bool named = *given->text != '\0';
    if (wanted != named) {
        (void)(named ? refuse(error, "found a %s but not test_case = %s; expected both or neither",
                              key, test_case)
                     : refuse(error, "found test_case = %s but no %s; expected both or neither",
                              test_case, key));
        return blame(r, named ? key : "test_case", error);
    }
    if (!named) return true;
    file_path path = path_join(path_folder(r->path).text, given->text), absolute;
    if (!file_exists(path.text) && line_of(r, key) == FROM_OVERRIDE && file_exists(given->text))
        path = *given;
    if (!file_exists(path.text)) {
        (void)refuse(error, "%s: found \"%s\", but %s does not exist", key, given->text, path.text);
        return blame(r, key, error);
    }
    *given = realpath(path.text, absolute.text) ? absolute : path;
    return true;
}

static bool settle(const deck_parser *r, oc_error *error) {
    deck *d = r->settings;
    const bool alpha_given = d->landau_alpha >= 0;
    d->degree_overridden = line_of(r, "spline_order") == FROM_OVERRIDE;
    if (!alpha_given) d->landau_alpha = d->perturbation;
    if (!settle_constants(r, error) ||
        !settle_input(r, "particle_file", "particles", initial_reads_file(d), &d->particle_file,
                      error) ||
        !settle_input(r, "state_folder", "state", initial_reads_state(d), &d->state_folder, error))
        return false;
    const oc_settings settings = deck_solver_settings(d);
    if (oc_settings_check(&settings, error)) return error_add_context(error, "%s", r->path);
    if (initial_scales_mass(d) && !(fabs(d->landau_alpha) < 1)) {
        (void)refuse(
            error, "found landau_alpha = %.15g; expected a size below 1, or a mass is not positive",
            d->landau_alpha);
        return blame(r, alpha_given ? "landau_alpha" : "perturbation", error);
    }
    return true;
}

bool deck_load(const char *name, deck_overrides overrides, deck *out, oc_error *error) {
    const file_path shipped = path_shipped("cases/%s.deck", name);
    const bool by_name = (!file_exists(name) || file_is_folder(name)) && !strchr(name, '/') &&
                         file_exists(shipped.text);
    *out = deck_default();
    deck_parser r = {.settings = out, .path = by_name ? shipped.text : name};
    out->path = path_format("%s", r.path);
    out->overridden = overrides.count > 0;
    return read_file(&r, error) && read_overrides(&r, overrides, error) && settle(&r, error);
}

bool deck_load_shipped(const char *name, deck *out, oc_error *error) {
    return deck_load(path_shipped("cases/%s.deck", name).text, (deck_overrides){0}, out, error);
}

void deck_write(const deck *settings, FILE *file) {
    for (const deck_key *key = deck_keys; key < deck_keys + deck_key_count; key++) {
        const fixed_string value = deck_key_get(key, settings);
        if (!*value.text) continue;
        fprintf(file, "%.*s = %s\n", (int)strcspn(key->names, " "), key->names,
                on_one_line(assignment_quote(value.text).text).text);
    }
}

bool deck_save(const deck *settings, const char *comment, const char *path, oc_error *error) {
    draft out;
    if (!draft_open(&out, path, error)) return false;
    fprintf(out.file, "# orbitcheck " ORBITCHECK_VERSION ", %s\n", on_one_line(comment).text);
    deck_write(settings, out.file);
    return draft_finish(&out, error);
}
