/* A driver's files are written into a hidden folder, and take the place of the earlier ones only
 * when the whole report is done. Until then an interrupt or an error loses nothing. */
#ifndef STAGING_H
#define STAGING_H

#include "checks/exhibit.h"
#include "io/ownership.h"

typedef struct {
    file_path folder, hidden;
    const exhibit *exhibits;
    output_lock lock;
} stage;

/* Refuses, before any work is done, if a file that is not ours is in the way. */
bool stage_foresee(stage *s, const char *folder, const exhibit *exhibits, const overwriting *rules,
                   oc_error *error);

/* Creates both folders, and refuses if another process is writing there. */
bool stage_open(stage *s, oc_error *error);

/* Refuses likewise, now that the new files are there to tell our own by. */
bool stage_check(const stage *s, const overwriting *rules, oc_error *error);

/* Removes all that an earlier report left, so that nothing stale passes for new, and moves in. */
bool stage_commit(const stage *s, oc_error *error);

/* In any case, and safe on a zeroed stage. */
void stage_close(stage *s);

#endif
