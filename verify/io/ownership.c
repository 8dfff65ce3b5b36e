#include "io/ownership.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

const char figure_mark[] = "drawn by orbitcheck";

static FILE *open_regular(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
}

phrase file_first_line(const char *path) {
    phrase line = {""};
    FILE *file = open_regular(path);
    if (file && !fgets(line.text, sizeof line.text, file)) line.text[0] = '\0';
    if (file) fclose(file);
    line.text[strcspn(line.text, "\r\n")] = '\0';
    return line;
}

bool file_starts_with(const char *path, const char *text) {
    return strncmp(file_first_line(path).text, text, strlen(text)) == 0;
}

/* None of our texts repeats its first letter early enough for a false start to hide a match. */
bool file_holds(const char *path, const char *text) {
    FILE *file = open_regular(path);
    size_t matched = 0;
    for (int c; file && text[matched] && (c = getc(file)) != EOF;)
        matched = c == text[matched] ? matched + 1 : c == text[0];
    if (file) fclose(file);
    return file && !text[matched];
}

static bool is_unmarked_svg(const char *path) {
    return file_holds(path, "Produced by GNUPLOT") && file_holds(path, "viewBox=\"0 0 640 ") &&
           file_holds(path, "rgb(227, 227, 227)");
}

/* Version 1.0.0 left no mark. Its SVG is told by gnuplot's name, the width and the colour of the
 * grid, and its PDF by the library's name, the width and the SVG beside it. */
bool figure_is_ours(const char *path) {
    if (file_holds(path, figure_mark) || is_unmarked_svg(path)) return true;
    return file_holds(path, "/MediaBox [ 0 0 460 ") && file_holds(path, "/Producer (cairo") &&
           is_unmarked_svg(path_format("%.*ssvg", (int)strlen(path) - 3, path).text);
}

static bool leads(const char *first, const char *header) {
    const size_t length = strlen(first);
    return strchr(first, ',') && strncmp(first, header, length) == 0 &&
           (header[length] == ',' || !header[length]);
}

bool table_has_columns(const char *path, const char *header) {
    const phrase found = file_first_line(path);
    return leads(found.text, header) || leads(header, found.text);
}

bool may_replace(const overwriting *rules, const char *path, bool ours, oc_error *error) {
    struct stat status;
    if (lstat(path, &status) != 0) return true;
    for (size_t i = 0; i < MAX_INPUTS; i++)
        if (rules->inputs[i] && files_are_same(rules->inputs[i], path))
            return refuse(error,
                          "%.1024s is an input, and would be overwritten; choose another --out or "
                          "output_prefix",
                          path);
    return ours || rules->force ||
           refuse(error,
                  "%.1024s is in the way, and orbitcheck did not write it; nothing was changed. "
                  "Move it, choose another --out, or give --force to replace it",
                  path);
}

/* A file system that has no locks gets none. */
bool lock_take(output_lock *lock, const char *path, const char *what, oc_error *error) {
    *lock = (output_lock){.path = path_format("%s", path)};
    for (;;) {
        lock->descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (lock->descriptor < 0)
            return refuse(error, "cannot write %.1024s: %s", what, strerror(errno));
        const bool busy = flock(lock->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
        struct stat opened, named;
        /* The last holder may have removed the file since we opened it. */
        lock->held = !busy && fstat(lock->descriptor, &opened) == 0 && stat(path, &named) == 0 &&
                     opened.st_ino == named.st_ino;
        if (lock->held) return true;
        close(lock->descriptor);
        if (busy)
            return refuse(error,
                          "another run is writing %.1024s; wait for it, or choose another --out or "
                          "output_prefix",
                          what);
    }
}

void lock_release(output_lock *lock) {
    if (!lock->held) return;
    unlink(lock->path.text);
    close(lock->descriptor);
    lock->held = false;
}
