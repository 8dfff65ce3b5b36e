/* A folder that a command writes to. There is one rule: we replace or remove a file only if our
 * record there shows that we wrote it as it stands, and never if it is an input.
 *
 * New files are drafted in a hidden folder, and take their names only when they are whole. Names
 * are from the folder, and may lead into subfolders. */
#ifndef OUTPUTS_H
#define OUTPUTS_H

#include "io/record.h"

enum { MAX_INPUTS = 6 };

/* An earlier run that was in the way lies in a folder whose name ends in this and a number. */
#define SET_ASIDE_ENDING "set_aside_"

typedef struct {
    bool force;                     /* --force: other people's files may be replaced too */
    const char *inputs[MAX_INPUTS]; /* files or folders; the rest are NULL or empty */
} overwrite_rules;

typedef struct {
    file_path folder, drafts;
    overwrite_rules rules;
    file_record record;
} outputs;

/* Touches nothing. Commands that may share a folder have different owners. `mark` is the file by
 * which a folder of an earlier release is known. Close the outputs in any case. */
bool outputs_open(outputs *out, const char *folder, const char *owner, const char *mark,
                  const overwrite_rules *rules, oc_error *error);

/* Creates the folder, keeps other processes out, and clears the drafts that a killed one left. If
 * another has the folder, this waits or else refuses to write `what`. */
bool outputs_lock(outputs *out, bool waits, const char *what, oc_error *error);

bool outputs_owns(const outputs *out, const char *name);
bool outputs_is_input(const outputs *out, const char *name);

/* Whether the name is free, or ours, or forced. If not, the error names the file. */
bool outputs_may_replace(const outputs *out, const char *name, oc_error *error);

/* The same for every file of a draft. "." stands for all drafts, here and in outputs_commit(). */
bool outputs_may_commit(const outputs *out, const char *name, oc_error *error);

file_path outputs_path(const outputs *out, const char *name);
file_path outputs_draft(const outputs *out, const char *name);

/* Gives a draft its name: a file, or each file of a folder. */
bool outputs_commit(outputs *out, const char *name, oc_error *error);

/* Flushes a folder of files to the disk, and gives it its name in a single step. If a folder with
 * other files has that name, they go in one by one, and `last` comes last, so that no mixture looks
 * whole. */
bool outputs_commit_together(outputs *out, const char *name, const char *last, oc_error *error);

/* Gives its name to a draft that will grow, in place of any file there: the caller answers for that
 * one. Until its growth ends, the file is known by the bytes that it has now. */
bool outputs_commit_growing(outputs *out, const char *name, oc_error *error);
bool outputs_end_growth(outputs *out, const char *name, oc_error *error);

/* Removes a file if it is ours or `forced`, and no input; and then its folders, if they are empty.
 */
bool outputs_remove(outputs *out, const char *name, bool forced, oc_error *error);
bool outputs_remove_recorded(outputs *out, oc_error *error);

/* Safe on zeroed outputs. */
void outputs_close(outputs *out);

#endif
