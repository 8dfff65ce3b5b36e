/* Recognises the files of early releases, which kept no record of what they wrote. In a folder that
 * such a release wrote, and nowhere else, a file is known to be ours by its contents. */
#ifndef INHERITED_H
#define INHERITED_H

#include <stdbool.h>

/* The text with which every figure that we draw ends. */
extern const char figure_mark[];

/* Whether the file's contents are like those that we write under its name. `successor` is the file
 * that would replace it, and may be NULL or missing. A link or a folder is never ours. */
bool looks_like_ours(const char *path, const char *successor);

#endif
