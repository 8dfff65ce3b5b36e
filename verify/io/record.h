/* The record of the files that we wrote in a folder, with the size and checksum of each. A file is
 * entered before it takes its name, so that the record is true whenever the process is killed. The
 * record's own file is also the lock that keeps a second process out. */
#ifndef RECORD_H
#define RECORD_H

#include "io/files.h"

#include <stdint.h>

typedef struct {
    char *name; /* relative to the folder */
    uint64_t name_sum, size, sum;
    bool grows; /* rows may follow those `size` bytes */
} record_entry;

typedef struct {
    file_path folder, path;
    record_entry *entries;
    size_t count, capacity;
    bool inherited; /* the folder was first written by a release that kept no record */
    FILE *file;     /* while it is locked */
    bool changed;
} file_record;

/* Reads the record `.orbitcheck-OWNER`, if there is one. Close the record even after a failure. */
bool record_read(file_record *record, const char *folder, const char *owner, oc_error *error);

/* Locks the record, and reads it again. If another process has the lock, this waits if `waits`, and
 * otherwise refuses with a message that names `what`. */
bool record_lock(file_record *record, bool waits, const char *what, oc_error *error);

enum { WHOLE_FILE = -1 };

/* Enters the file that is now at `path` under `name`. `bytes` is WHOLE_FILE, or for a file that
 * will grow, the number of its first bytes by which it is known. */
bool record_enter(file_record *record, const char *name, const char *path, off_t bytes,
                  oc_error *error);

bool record_has_name(const file_record *record, const char *name);

/* Whether the file of that name is as it was entered. */
bool record_matches(const file_record *record, const char *name);

/* Drops the entries that no longer apply, and unlocks the record. It is safe on a zeroed record. */
void record_close(file_record *record);

#endif
