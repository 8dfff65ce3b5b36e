/* Paths, files and folders. */
#ifndef FILES_H
#define FILES_H

#include "io/errors.h"

#include <stdio.h>
#include <sys/types.h>

enum { PATH_SIZE = 4096 };

/* A path, passed by value. One that was too long is cut to PATH_SIZE characters, which every system
 * call refuses. */
typedef struct {
    char text[PATH_SIZE + 1];
} file_path;

PRINTF_LIKE(1) file_path path_format(const char *format, ...);

/* The path folder/name, or `name` itself if that is absolute. */
file_path path_join(const char *folder, const char *name);
file_path path_folder(const char *path);

/* The path of a shipped file, such as cases/warm_3d.deck. It is found from where the program
 * lies. */
PRINTF_LIKE(1) file_path path_shipped(const char *format, ...);

bool file_exists(const char *path);
bool file_is_folder(const char *path);
off_t file_size(const char *path); /* -1 for anything but a plain file */

/* Whether two paths lead to one and the same file. */
bool files_are_same(const char *a, const char *b);

typedef enum {
    BYTES_SAME,
    BYTES_FIRST_ENDS_EARLY,
    BYTES_SECOND_ENDS_EARLY,
    BYTES_DIFFER
} bytes_match;

/* Compares the bytes of two files, whose first `from` bytes are known to agree. A missing file
 * counts as empty, and any other that cannot be read as different. */
bytes_match files_compare(const char *first, const char *second, off_t from);

/* Writes the first `bytes` of a file to a new one. */
bool file_copy(const char *from, const char *to, off_t bytes, oc_error *error);

/* Creates the folder and any that lead to it. */
bool folder_create(const char *path, oc_error *error);

/* Removes a file. It succeeds if the file is not there. */
bool file_remove(const char *path, oc_error *error);

/* Removes a file, or a folder with all in it. Links are not followed. */
bool tree_remove(const char *path, oc_error *error);

/* The names in a folder, in order and without those that start with a dot. A folder that cannot be
 * read has none, and `failure` is its errno. */
typedef struct {
    size_t count;
    struct dirent **entries;
    int failure;
} listing;

listing folder_list(const char *path);

/* Lists a folder with the names that start with a dot too, except . and .. */
listing folder_list_all(const char *path);
const char *listing_name(const listing *names, size_t i);
void listing_free(listing *names);

/* The path with ./ before it, if a program or a spreadsheet would otherwise take its first
 * character for an option or a formula. */
file_path path_as_word(const char *path);

/* A file that takes its name only once it is whole. */
typedef struct {
    FILE *file;
    file_path path, temporary;
} draft;

bool draft_open(draft *out, const char *path, oc_error *error);
bool draft_finish(draft *out, oc_error *error);
void draft_discard(draft *out);

#endif
