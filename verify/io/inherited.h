/* The releases that kept no record of their files. In a folder that one of them wrote, and nowhere
 * else, our files are known by what they hold. */
#ifndef INHERITED_H
#define INHERITED_H

#include <stdbool.h>

/* Ends each figure that we draw. */
extern const char figure_mark[];

/* `path` has a name that we give to a file of ours. `successor`, which may be NULL or missing, is
 * the file that would replace it. False for a link or a folder. */
bool looks_like_ours(const char *path, const char *successor);

#endif
