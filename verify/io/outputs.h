/* A folder that a command writes to. There is one rule: we replace or remove a file only if our
 * record in the folder shows that we wrote it and that it is unchanged, and never if it is an
 * input.
 *
 * New files are drafted in a hidden folder, and take their names only when they are whole. Names
 * are relative to the folder, and may lead into subfolders. */
#ifndef OUTPUTS_H
#define OUTPUTS_H

#include "io/record.h"

enum { MAX_INPUTS = 6 };

/* An earlier run that was in the way lies in a folder whose name ends in this and a number. */
#define SET_ASIDE_ENDING "set_aside_"

typedef struct {
    bool force; /* --force: other people's files may be replaced too */
    /* Files or folders that are never replaced; NULL or empty if unused. */
    const char *inputs[MAX_INPUTS];
} overwrite_rules;

typedef struct {
    file_path folder, drafts;
    overwrite_rules rules;
    file_record record;
} outputs;

/* Reads the folder's record, and changes nothing. Commands that may share a folder give different
 * names as `owner`, and each has a record of its own. `mark` names the file by which a folder from
 * an early release, with no record, is recognised. Close the outputs even after a failure. */
bool outputs_open(outputs *out, const char *folder, const char *owner, const char *mark,
                  const overwrite_rules *rules, oc_error *error);

/* Creates the folder, locks it against other processes, and clears any drafts that a killed process
 * left. If another process has the lock, this waits if `waits`, and otherwise refuses with a
 * message that names `what`. */
bool outputs_lock(outputs *out, bool waits, const char *what, oc_error *error);

bool outputs_is_input(const outputs *out, const char *name);

/* Whether a file may be written under this name: the name is free, or the file is ours, or --force
 * was given. If not, the error names the file. */
bool outputs_may_replace(const outputs *out, const char *name, oc_error *error);

/* Whether every file of a draft may take its name. The name "." stands for all drafts. */
bool outputs_may_commit(const outputs *out, const char *name, oc_error *error);

file_path outputs_path(const outputs *out, const char *name);
file_path outputs_draft(const outputs *out, const char *name);

/* Gives a draft its name. The draft is a file, a folder of files, or "." for all drafts. */
bool outputs_commit(outputs *out, const char *name, oc_error *error);

/* Flushes a drafted folder to the disk, and gives it its name in a single step. If a folder with
 * other files already has that name, the files go in one by one. The file `last` then goes last, so
 * that a mixture of old and new never looks whole. */
bool outputs_commit_together(outputs *out, const char *name, const char *last, oc_error *error);

/* Gives its name to a draft that will go on growing. It replaces any file of that name, so the
 * caller must have checked that it may. Until outputs_end_growth(), the record knows the file by
 * the bytes that it has now. */
bool outputs_commit_growing(outputs *out, const char *name, oc_error *error);
bool outputs_end_growth(outputs *out, const char *name, oc_error *error);

/* Removes a file, if it is ours or `forced`, and is not an input. Folders that this leaves empty
 * are removed too. */
bool outputs_remove(outputs *out, const char *name, bool forced, oc_error *error);

/* Removes every file that the record shows to be ours. */
bool outputs_remove_recorded(outputs *out, oc_error *error);

/* Unlocks the folder. It is safe on a zeroed struct. */
void outputs_close(outputs *out);

#endif
