#include "io/table_writer.h"

#include "io/files.h"
#include "io/number.h"

#include <csv.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct table_writer {
    file_path path;
    oc_error *error;
    int descriptor;
    bool failed;
    size_t columns, cells, length;
    off_t whole_bytes;
    char row[1 << 16];
};

static void give_up(table_writer *out, int cause) {
    if (!out->failed)
        (void)refuse(out->error, "cannot write %.1024s: %s", out->path.text, strerror(cause));
    out->failed = true;
}

static void write_row(table_writer *out) {
    size_t written = 0;
    while (!out->failed && written < out->length) {
        const ssize_t count = write(out->descriptor, out->row + written, out->length - written);
        if (count >= 0)
            written += (size_t)count;
        else if (errno != EINTR)
            give_up(out, errno);
    }
    if (!out->failed)
        out->whole_bytes += (off_t)written;
    else if (written && ftruncate(out->descriptor, out->whole_bytes) != 0)
        APPEND(out->error->message, "; its last row is cut short");
    out->length = out->cells = 0;
}

/* Adds a cell to the row, in quotes only if it needs them. libcsv would quote every cell, which
 * makes the files harder to use with cut and awk. */
static void add_cell(table_writer *out, const char *text, size_t length) {
    char *const end = out->row + out->length;
    if (2 * length + 3 > sizeof out->row - out->length) {
        give_up(out, EOVERFLOW);
        return;
    }
    if (strcspn(text, ",;\"\t\r\n#") < length ||
        (length && (*text == ' ' || text[length - 1] == ' '))) {
        out->length += csv_write(end, sizeof out->row - out->length, text, length);
    } else {
        memcpy(end, text, length);
        out->length += length;
    }
    out->row[out->length++] = ++out->cells == out->columns ? '\n' : ',';
    if (out->cells == out->columns) write_row(out);
}

static table_writer *open_with(int flags, const char *path, const char *header, oc_error *error) {
    table_writer *out = calloc(1, sizeof *out);
    if (!out) {
        out_of_memory(error);
        return NULL;
    }
    out->path = path_format("%s", path);
    out->error = error;
    out->descriptor = open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (out->descriptor < 0) give_up(out, errno);
    out->columns = 1;
    for (const char *c = header; *c; c++) out->columns += *c == ',';
    return out;
}

table_writer *table_writer_continue(const char *path, const char *header, off_t bytes,
                                    oc_error *error) {
    table_writer *out = open_with(O_APPEND | O_NOFOLLOW, path, header, error);
    if (!out) return NULL;
    out->whole_bytes = bytes;
    if (!out->failed && ftruncate(out->descriptor, bytes) != 0) give_up(out, errno);
    return out;
}

table_writer *table_writer_open(const char *path, const char *header, oc_error *error) {
    unlink(path); /* a link is replaced, and what it leads to is left alone */
    table_writer *out = open_with(O_CREAT | O_TRUNC, path, header, error);
    for (size_t i = 0; out && i < out->columns; i++) {
        const size_t length = strcspn(header, ",");
        add_cell(out, header, length);
        header += length + 1;
    }
    return out;
}

void table_writer_close(table_writer *out) {
    if (out && out->descriptor >= 0 && close(out->descriptor) != 0) give_up(out, errno);
    free(out);
}

void table_writer_flush(table_writer *out) {
    if (out && !out->failed && fsync(out->descriptor) != 0 && errno != EINVAL) give_up(out, errno);
}

void table_add_text(table_writer *out, const char *text) {
    if (out) add_cell(out, text, strlen(text));
}

void table_add_numbers(table_writer *out, const double *values, size_t count) {
    for (size_t i = 0; out && i < count; i++) table_add_text(out, number_format(values[i]).text);
}
