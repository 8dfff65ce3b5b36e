/* Which files are ours to replace. A file is known by what it holds, not by a list, so that this
 * works in a folder that was copied, cut short, or written by an earlier release. */
#ifndef OWNERSHIP_H
#define OWNERSHIP_H

#include "io/files.h"

/* Ends each figure that we draw. */
extern const char figure_mark[];

/* All of these are false for a link or a folder. */
bool file_starts_with(const char *path, const char *text);
bool file_holds(const char *path, const char *text);
bool figure_is_ours(const char *path);

/* Whether the table's columns are the first of `header`, or these with more after them. */
bool table_has_columns(const char *path, const char *header);

/* The first line of a file, or nothing. */
phrase file_first_line(const char *path);

enum { MAX_INPUTS = 4 };

typedef struct {
    bool force;                     /* --force: other people's files may be replaced too */
    const char *inputs[MAX_INPUTS]; /* never these; the rest are NULL */
} overwriting;

/* Whether `path` may be written: it is free, or `ours`, or forced. If not, the error names it. */
bool may_replace(const overwriting *rules, const char *path, bool ours, oc_error *error);

/* Keeps a second process from writing the same files. The lock file is made here, and goes when the
 * lock is released. */
typedef struct {
    file_path path;
    int descriptor;
    bool held;
} output_lock;

bool lock_take(output_lock *lock, const char *path, const char *what, oc_error *error);
void lock_release(output_lock *lock);

#endif
