#include "io/files.h"

#include "io/platform.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

file_path path_format(const char *format, ...) {
    file_path path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    return path;
}

file_path path_join(const char *folder, const char *name) {
    if (strcmp(name, ".") == 0) return path_format("%s", folder);
    if (name[0] == '/' || strcmp(folder, ".") == 0) return path_format("%s", name);
    const size_t length = strlen(folder);
    return path_format("%s%s%s", folder, length && folder[length - 1] == '/' ? "" : "/", name);
}

file_path path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) return path_format(".");
    return path_format("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

file_path path_shipped(const char *format, ...) {
    file_path name;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name.text, sizeof name.text, format, arguments);
    va_end(arguments);
    const file_path bin = path_folder(platform_program()),
                    usual = path_join(bin.text, "../share/orbitcheck");
    return path_join(file_is_folder(usual.text)
                         ? usual.text
                         : path_join(bin.text, ORBITCHECK_DATA_FROM_BIN).text,
                     name.text);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

off_t file_size(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : -1;
}

bool files_are_same(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool read_block(FILE *file, char *block, off_t bytes) {
    return file && fread(block, 1, (size_t)bytes, file) == (size_t)bytes;
}

enum { BLOCK = 1 << 14 };

static bool agree_between(const char *first, const char *second, off_t from, off_t to) {
    char block[2][BLOCK];
    FILE *a = fopen(first, "rbe"), *b = fopen(second, "rbe");
    bool agree = a && b && fseeko(a, from, SEEK_SET) == 0 && fseeko(b, from, SEEK_SET) == 0;
    for (off_t left = to - from; agree && left > 0; left -= BLOCK) {
        const off_t bytes = left < BLOCK ? left : BLOCK;
        agree = read_block(a, block[0], bytes) && read_block(b, block[1], bytes) &&
                !memcmp(block[0], block[1], (size_t)bytes);
    }
    if (a) fclose(a);
    if (b) fclose(b);
    return agree;
}

bytes_match files_compare(const char *first, const char *second, off_t from) {
    const off_t a = file_exists(first) ? file_size(first) : 0,
                b = file_exists(second) ? file_size(second) : 0;
    const off_t common = a < b ? a : b;
    if (common < 0 || (common > from && !agree_between(first, second, from, common)))
        return BYTES_DIFFER;
    return a == b ? BYTES_SAME : a < b ? BYTES_FIRST_ENDS_EARLY : BYTES_SECOND_ENDS_EARLY;
}

bool file_copy(const char *from, const char *to, off_t bytes, oc_error *error) {
    char block[BLOCK];
    draft out;
    if (!draft_open(&out, to, error)) return false;
    FILE *in = fopen(from, "rbe");
    bool read = true;
    for (off_t left = bytes; read && left > 0; left -= BLOCK) {
        const off_t count = left < BLOCK ? left : BLOCK;
        read = read_block(in, block, count);
        if (read) fwrite(block, 1, (size_t)count, out.file);
    }
    if (in) fclose(in);
    if (read) return draft_finish(&out, error);
    draft_discard(&out);
    return refuse(error, "cannot read all of %.1024s", from);
}

bool folder_create(const char *path, oc_error *error) {
    file_path part = path_format("%s", path);
    const size_t length = strlen(part.text);
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/') continue;
        part.text[end] = '\0';
        const int failure = mkdir(part.text, 0777) ? errno : 0;
        if (failure && !file_is_folder(part.text))
            return refuse(error, "cannot create the folder %.1024s: %s", part.text,
                          strerror(failure == EEXIST ? ENOTDIR : failure));
        part.text[end] = path[end];
    }
    return true;
}

bool file_remove(const char *path, oc_error *error) {
    if (unlink(path) == 0 || errno == ENOENT) return true;
    return refuse(error, "cannot replace %.1024s: %s", path, strerror(errno));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

bool tree_remove(const char *path, oc_error *error) {
    enum { OPEN_FOLDERS = 8 };
    if (nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0 || errno == ENOENT)
        return true;
    return refuse(error, "cannot replace %.1024s: %s", path, strerror(errno));
}

static int is_shown(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int is_inside(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static listing list_with(const char *path, int (*is_listed)(const struct dirent *)) {
    listing names = {0};
    const int count = scandir(path, &names.entries, is_listed, alphasort);
    if (count < 0) return (listing){.failure = errno};
    names.count = (size_t)count;
    return names;
}

listing folder_list(const char *path) {
    return list_with(path, is_shown);
}

listing folder_list_all(const char *path) {
    return list_with(path, is_inside);
}

const char *listing_name(const listing *names, size_t i) {
    return names->entries[i]->d_name;
}

void listing_free(listing *names) {
    for (size_t i = 0; i < names->count; i++) free(names->entries[i]);
    free(names->entries);
}

file_path path_as_word(const char *path) {
    return path_format("%s%s", *path && strchr("-=+@\t\r", *path) ? "./" : "", path);
}

bool draft_open(draft *out, const char *path, oc_error *error) {
    out->path = path_format("%s", path);
    out->temporary = path_format("%s.%ld.part", path, (long)getpid());
    out->file = fopen(out->temporary.text, "we");
    return out->file || refuse(error, "cannot write %.1024s: %s", path, strerror(errno));
}

bool draft_finish(draft *out, oc_error *error) {
    const bool written = !ferror(out->file), closed = fclose(out->file) == 0;
    if (written && closed && rename(out->temporary.text, out->path.text) == 0) return true;
    const int cause = errno;
    unlink(out->temporary.text);
    return refuse(error, "cannot write %.1024s: %s", out->path.text, strerror(cause));
}

void draft_discard(draft *out) {
    fclose(out->file);
    unlink(out->temporary.text);
}
