/* A checksum that tells whether bytes have changed by accident. It is no defence against deliberate
 * changes. */
#ifndef CHECKSUM_H
#define CHECKSUM_H

#include <stdint.h>
#include <string.h>

/* Adds bytes to the checksum `sum`, which starts at 0. Every piece but the last must be a multiple
 * of 8 bytes long. */
static inline uint64_t checksum_add(uint64_t sum, const void *bytes, size_t count) {
    for (size_t at = 0; at < count; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        if (count - at >= sizeof word)
            memcpy(&word, (const char *)bytes + at, sizeof word);
        else
            memcpy(&word, (const char *)bytes + at, count - at);
        sum = (sum + word + 1) * 0x9E3779B97F4A7C15; /* 2^64 over the golden ratio */
        sum ^= sum >> 29;
    }
    return sum;
}

#endif
