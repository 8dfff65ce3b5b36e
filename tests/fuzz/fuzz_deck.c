/* A deck is refused with a message, or its echo reads back as the same deck. The same bytes are
 * also read as a replay file, which has the same kind of lines. */
#include "decks/deck_file.h"
#include "fuzz.h"
#include "harness/orbits/trial_file.h"

#include <string.h>

enum { ECHO_SIZE = 1 << 15 };

static bool echo_of(const char *path, char echo[ECHO_SIZE]) {
    deck settings;
    oc_error error = {0};
    if (!deck_load(path, (deck_overrides){0}, &settings, &error)) {
        if (!error.status || !*error.message) abort();
        return false;
    }
    FILE *file = fmemopen(echo, ECHO_SIZE, "w");
    deck_write(&settings, file);
    fclose(file);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    static char first[ECHO_SIZE], second[ECHO_SIZE];
    static trial input;
    const file_path path = file_of(bytes, count);
    driver_name name;
    oc_error error = {0};
    if (!trial_load(path.text, &input, &name, &error) && !error.status) abort();
    if (echo_of(path.text, first) &&
        (!echo_of(file_of(first, strlen(first)).text, second) || strcmp(first, second) != 0))
        abort();
    return 0;
}
