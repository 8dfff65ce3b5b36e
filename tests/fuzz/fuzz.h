#ifndef FUZZ_H
#define FUZZ_H

#include "io/files.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

/* The path of a file in memory that holds these bytes, until the next call. */
static inline file_path file_of(const void *bytes, size_t count) {
    static int descriptor = -1;
    if (descriptor < 0) descriptor = memfd_create("input", 0);
    if (ftruncate(descriptor, 0) || pwrite(descriptor, bytes, count, 0) != (ssize_t)count) abort();
    return path_format("/proc/self/fd/%d", descriptor);
}

#endif
