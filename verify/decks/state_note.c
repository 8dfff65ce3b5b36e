#include "decks/state_note.h"

#include "decks/deck_keys.h"
#include "io/assignment.h"
#include "io/number.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

enum { FORMAT = 2, MAX_NOTE_BYTES = 1 << 20 };

static const char *const recorded_keys[RECORDED_KEYS] = {"Lx",   "Ly",  "Lz",          "c",
                                                         "eps0", "mu0", "relativistic"};

static const deck_key *recorded_key(size_t k) {
    return deck_key_find(recorded_keys[k], &(oc_error){0});
}

static bool read_line(char *line, state_note *out, oc_error *error) {
    assignment given;
    long format;
    if (!assignment_split(line, true, &given, error)) return false;
    if (!given.key) return true;
    if (!strcasecmp(given.key, "state_format"))
        return number_read_integer(given.value, 1, FORMAT, &format, error);
    if (!strcasecmp(given.key, "step"))
        return number_read_integer(given.value, 0, 1L << 50, &out->step, error);
    if (!strcasecmp(given.key, "time"))
        return number_read_real(given.value, -1e300, 1e300, &out->time, error);
    if (!strcasecmp(given.key, "particles"))
        return number_read_integer(given.value, 1, OC_MAX_PARTICLES, &out->particles, error);
    if (!strcasecmp(given.key, "particle_bytes"))
        return number_read_integer(given.value, 1, 1L << 50, &out->particle_bytes, error);
    if (!strcasecmp(given.key, "run")) return true; /* earlier releases wrote a checksum here */
    for (size_t k = 0; k < RECORDED_KEYS; k++) {
        if (strcasecmp(given.key, recorded_keys[k]) != 0) continue;
        out->has_setting[k] = true;
        return deck_key_set(recorded_key(k), given.value, &out->settings, error);
    }
    return refuse(
        error,
        "found \"%.60s\"; expected state_format, step or time, or a key that our own states record",
        given.key);
}

bool state_note_read(const char *folder, state_note *out, oc_error *error) {
    const file_path path = path_join(folder, "state.txt");
    *out = (state_note){.time = NAN};
    if (!file_exists(path.text)) return true;
    text_reader *text = text_open(path.text, MAX_NOTE_BYTES, error);
    if (!text) return false;
    char *line;
    read_result result;
    while ((result = text_next_line(text, &line, error)) == READ_OK && read_line(line, out, error))
        continue;
    if (result == READ_OK) error_add_context(error, "%s:%ld", path.text, text_line_number(text));
    text_close(text);
    return result == READ_END;
}

/* Whether two values of a key agree. Real numbers may differ by rounding, since one of c, eps0 and
 * mu0 may have been derived from the other two. */
static bool same_value(const deck_key *key, const char *a, const char *b) {
    return key->kind == KEY_REAL ? fabs(strtod(a, NULL) / strtod(b, NULL) - 1) <= 1e-14
                                 : !strcasecmp(a, b);
}

bool state_note_fits_deck(const char *folder, const state_note *note, const deck *settings,
                          oc_error *error) {
    fixed_string differences = {""};
    for (size_t k = 0; k < RECORDED_KEYS; k++) {
        const deck_key *key = recorded_key(k);
        const fixed_string saved = deck_key_get(key, &note->settings),
                           wanted = deck_key_get(key, settings);
        if (note->has_setting[k] && !same_value(key, saved.text, wanted.text))
            APPEND(differences.text, "%s%s = %s where the deck has %s",
                   *differences.text ? ", and " : "", recorded_keys[k], saved.text, wanted.text);
    }
    return !*differences.text ||
           refuse(error,
                  "%.1024s: found %.512s; expected the settings that the state was saved with. If "
                  "you mean to change them, delete those lines from that file",
                  path_join(folder, "state.txt").text, differences.text);
}

static long size_of_particles(const char *folder) {
    return (long)file_size(path_join(folder, "particles.csv").text);
}

/* Whether particles.csv was cut off inside its last number. The file may have been edited on
 * purpose, so it counts as cut only if it lacks its final line end and a few more bytes. */
static bool is_cut_in_last_number(const char *folder, long bytes) {
    enum { LONGEST_NUMBER = 24 };
    const long lost = bytes - size_of_particles(folder);
    FILE *file = lost > 1 && lost <= LONGEST_NUMBER
                     ? fopen(path_join(folder, "particles.csv").text, "rbe")
                     : NULL;
    const bool is_cut = file && fseek(file, -1, SEEK_END) == 0 && getc(file) != '\n';
    if (file) fclose(file);
    return is_cut;
}

bool state_note_fits_particles(const char *folder, const state_note *note, size_t count,
                               oc_error *error) {
    const file_path path = path_join(folder, "state.txt");
    if (note->particles && (size_t)note->particles != count)
        return refuse(error,
                      "found %ld particles in %.1024s and %zu in particles.csv beside it; expected "
                      "as many in both, or the file may be cut short. If you mean to change their "
                      "number, delete the line `particles` from state.txt",
                      note->particles, path.text, count);
    return !is_cut_in_last_number(folder, note->particle_bytes) ||
           refuse(error,
                  "%.1024s: particles.csv is cut short within its last number: found %ld bytes; "
                  "expected %ld. If you have edited it, delete the line `particle_bytes`",
                  path.text, size_of_particles(folder), note->particle_bytes);
}

bool state_note_write(const char *folder, const deck *settings, const time_level *level,
                      oc_error *error) {
    draft out;
    if (!draft_open(&out, path_join(folder, "state.txt").text, error)) return false;
    fprintf(out.file,
            "# orbitcheck " ORBITCHECK_VERSION
            "\nstate_format = %d\nstep = %ld\ntime = %s\nparticles = %zu\nparticle_bytes = %ld\n",
            FORMAT, level->step, number_format(level->time).text, level->count,
            size_of_particles(folder));
    for (size_t k = 0; k < RECORDED_KEYS; k++)
        fprintf(out.file, "%s = %s\n", recorded_keys[k],
                deck_key_get(recorded_key(k), settings).text);
    return draft_finish(&out, error);
}
