#include "io/record.h"

#include "io/checksum.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char title[] =
    "# What orbitcheck wrote here, and so may replace: checksum, size, name\n",
                  inherited_line[] = "inherited\n";

static uint64_t sum_of_name(const char *name) {
    return checksum_add(0, name, strlen(name));
}

/* Finds the checksum of a file's first `size` bytes. */
static bool sum_of_file(const char *path, uint64_t size, uint64_t *sum) {
    char buffer[1 << 16];
    FILE *file = fopen(path, "rbe");
    *sum = 0;
    for (size_t count = 1; file && size && count; size -= count) {
        count = fread(buffer, 1, size < sizeof buffer ? (size_t)size : sizeof buffer, file);
        *sum = checksum_add(*sum, buffer, count);
    }
    if (file) fclose(file);
    return file && !size;
}

static bool add_entry(file_record *record, record_entry entry, const char *name, oc_error *error) {
    if (record->count == record->capacity) {
        record_entry *more = realloc(record->entries, (2 * record->capacity + 16) * sizeof *more);
        if (!more) return out_of_memory(error);
        record->entries = more;
        record->capacity = 2 * record->capacity + 16;
    }
    entry.name = strdup(name);
    entry.name_sum = sum_of_name(name);
    if (!entry.name) return out_of_memory(error);
    record->entries[record->count++] = entry;
    return true;
}

static void forget_entries(file_record *record) {
    while (record->count) free(record->entries[--record->count].name);
}

/* Reads the record's lines. It skips a line that is cut short, or whose name leads out of the
 * folder. */
static bool read_entries(file_record *record, FILE *file, oc_error *error) {
    char line[PATH_SIZE + 64], *name;
    forget_entries(record);
    while (fgets(line, sizeof line, file)) {
        record->inherited = record->inherited || !strcmp(line, inherited_line);
        record_entry entry = {.sum = strtoull(line, &name, 16)};
        entry.size = strtoull(name, &name, 10);
        entry.grows = *name == '+';
        name += entry.grows;
        char *end = strchr(name, '\n');
        if (name == line || *name++ != ' ' || !end || *name == '/' || strstr(name, "../")) continue;
        *end = '\0';
        if (!add_entry(record, entry, name, error)) return false;
    }
    return true;
}

bool record_read(file_record *record, const char *folder, const char *owner, oc_error *error) {
    *record = (file_record){.folder = path_format("%s", folder),
                            .path = path_join(folder, path_format(".orbitcheck-%s", owner).text)};
    FILE *file = file_size(record->path.text) > 0 ? fopen(record->path.text, "re") : NULL;
    const bool read = !file || read_entries(record, file, error);
    if (file) fclose(file);
    return read;
}

/* On a file system that has no locks, this succeeds without one. */
bool record_lock(file_record *record, bool waits, const char *what, oc_error *error) {
    while (!record->file) {
        const int descriptor =
            open(record->path.text, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (descriptor < 0) return refuse(error, "cannot write %.1024s: %s", what, strerror(errno));
        const bool busy = flock(descriptor, LOCK_EX | (waits ? 0 : LOCK_NB)) != 0 &&
                          (errno == EWOULDBLOCK || errno == EINTR);
        struct stat opened, named;
        /* The last holder may have removed the file since we opened it. */
        const bool held = !busy && fstat(descriptor, &opened) == 0 &&
                          stat(record->path.text, &named) == 0 && opened.st_ino == named.st_ino;
        if (held) record->file = fdopen(descriptor, "r+");
        if (!record->file) close(descriptor);
        if (held && !record->file) return out_of_memory(error);
        if (busy)
            return refuse(error,
                          "another run is writing %.1024s; wait for it, or choose another --out or "
                          "output_prefix",
                          what);
    }
    return read_entries(record, record->file, error);
}

static void write_heading(const file_record *record) {
    fprintf(record->file, "%s%s", title, record->inherited ? inherited_line : "");
}

static void write_entry(FILE *file, const record_entry *entry) {
    fprintf(file, "%016" PRIx64 " %" PRIu64 "%s %s\n", entry->sum, entry->size,
            entry->grows ? "+" : "", entry->name);
}

bool record_enter(file_record *record, const char *name, const char *path, off_t bytes,
                  oc_error *error) {
    record_entry entry = {.size = (uint64_t)(bytes == WHOLE_FILE ? file_size(path) : bytes),
                          .grows = bytes != WHOLE_FILE};
    if (!sum_of_file(path, entry.size, &entry.sum))
        return refuse(error, "cannot read %.1024s back: %s", path, strerror(errno));
    if (!add_entry(record, entry, name, error)) return false;
    fseek(record->file, 0, SEEK_END);
    if (!record->changed) write_heading(record); /* which also ends a line that was cut short */
    record->changed = true;
    write_entry(record->file, &record->entries[record->count - 1]);
    return fflush(record->file) == 0 ||
           refuse(error, "cannot write %.1024s: %s", record->path.text, strerror(errno));
}

static bool is_named(const record_entry *entry, const char *name, uint64_t name_sum) {
    return entry->name_sum == name_sum && !strcmp(entry->name, name);
}

static bool fits_size(const record_entry *entry, off_t size) {
    return size >= 0 &&
           (entry->grows ? (uint64_t)size >= entry->size : (uint64_t)size == entry->size);
}

bool record_has_name(const file_record *record, const char *name) {
    const uint64_t name_sum = sum_of_name(name);
    for (size_t i = 0; i < record->count; i++)
        if (is_named(&record->entries[i], name, name_sum)) return true;
    return false;
}

bool record_matches(const file_record *record, const char *name) {
    const file_path path = path_join(record->folder.text, name);
    const uint64_t name_sum = sum_of_name(name);
    const off_t size = file_size(path.text);
    uint64_t sum;
    for (const record_entry *e = record->entries; e < record->entries + record->count; e++)
        if (is_named(e, name, name_sum) && fits_size(e, size) &&
            sum_of_file(path.text, e->size, &sum) && sum == e->sum)
            return true;
    return false;
}

/* Compacts the record. Keeps the last entry of each name that has a file of that size. Each line
 * stands by itself, so writing over the old ones is safe. */
static void rewrite(const file_record *record) {
    rewind(record->file);
    write_heading(record);
    for (size_t i = 0; i < record->count; i++) {
        const record_entry *e = &record->entries[i];
        const off_t size = file_size(path_join(record->folder.text, e->name).text);
        bool applies = fits_size(e, size);
        for (const record_entry *later = e + 1; applies && later < record->entries + record->count;
             later++)
            applies = !(is_named(later, e->name, e->name_sum) && fits_size(later, size));
        if (applies) write_entry(record->file, e);
    }
    if (fflush(record->file) == 0) (void)!ftruncate(fileno(record->file), ftello(record->file));
}

void record_close(file_record *record) {
    if (record->file && record->changed) rewrite(record);
    if (record->file && !record->count) unlink(record->path.text);
    if (record->file) fclose(record->file);
    forget_entries(record);
    free(record->entries);
    *record = (file_record){0};
}
