/* A buffer on which a stray write shows: marked values before it, and unmapped memory around. */
#ifndef FENCE_H
#define FENCE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *mapping;
    size_t bytes;
    double *begin, *end; /* of the writable part */
} fence;

bool fence_create(fence *out, size_t doubles);

/* The last `count` doubles, with marks before them. */
double *fence_lend(const fence *f, size_t count);
bool fence_is_intact(const fence *f, size_t count);

/* Whether an address lies in the unmapped memory on either side. */
bool fence_surrounds(const fence *f, const char *address);

/* A value that no calculation gives, and that changes when anything is added to it. */
#define FENCE_MARK 0x1.badcafe0ddba1p-1000

#endif
