#include "harness/outside/fence.h"

#include <string.h>
#include <sys/mman.h>

enum { MOAT_BYTES = 1 << 24, PAGE_MULTIPLE = 1 << 16 };

bool fence_create(fence *out, size_t doubles) {
    const size_t bytes = (2 * doubles * sizeof(double) / PAGE_MULTIPLE + 1) * PAGE_MULTIPLE;
    out->bytes = bytes + 2 * (size_t)MOAT_BYTES;
    out->mapping = mmap(NULL, out->bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (out->mapping == MAP_FAILED) return false;
    out->begin = (double *)(out->mapping + MOAT_BYTES);
    out->end = out->begin + bytes / sizeof(double);
    return mprotect(out->begin, bytes, PROT_READ | PROT_WRITE) == 0;
}

/* An index that was not wrapped can land several meshes before the buffer. */
static double *first_mark(const fence *f, size_t count) {
    const size_t wanted = count + (count < 12 ? 12 : 8 * count), room = (size_t)(f->end - f->begin);
    return f->end - (wanted < room ? wanted : room);
}

double *fence_lend(const fence *f, size_t count) {
    for (double *at = first_mark(f, count); at < f->end - count; at++) *at = FENCE_MARK;
    return f->end - count;
}

/* If each mark equals the next, the first stands for all. */
bool fence_is_intact(const fence *f, size_t count) {
    const double *const first = first_mark(f, count), *const end = f->end - count;
    return first >= end ||
           (*first == FENCE_MARK && memcmp((const char *)first, (const char *)(first + 1),
                                           (size_t)(end - first - 1) * sizeof *first) == 0);
}

bool fence_surrounds(const fence *f, const char *address) {
    return address >= f->mapping && address < f->mapping + f->bytes;
}
