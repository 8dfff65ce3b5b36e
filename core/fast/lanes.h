/* Vectors of doubles, whose elements are called lanes. The files in this folder are compiled once
 * per vector level, with OC_LEVEL as the level's name. Only the few primitives here differ by
 * level. */
#ifndef OC_LANES_H
#define OC_LANES_H

#include <stdint.h>
#include <string.h>

#if defined(OC_LEVEL_avx512)
#include <immintrin.h>
enum { LANES = 8 };
#elif defined(OC_LEVEL_avx2)
#include <immintrin.h>
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

#define OC_JOIN_EXPANDED(a, b) a##_##b
#define OC_JOIN(a, b) OC_JOIN_EXPANDED(a, b)
#define OC_AT_LEVEL(name) OC_JOIN(name, OC_LEVEL)

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 8")

/* Hides from the compiler where a pointer points. The compiler then loads each coefficient where it
 * is used. Otherwise it would spread every coefficient over a whole vector beforehand, and run out
 * of registers. */
#define FORGET_TARGET(pointer) __asm__ volatile("" : "+r"(pointer))

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t lane_words __attribute__((vector_size(LANES * sizeof(double))));
typedef unsigned lane_set; /* bit i stands for lane i */

/* The three components of a vector, and a fourth value that means nothing. */
typedef double triple __attribute__((vector_size(4 * sizeof(double))));

/* A vector at any address of a double. Unlike memcpy, a store through this type cannot alias the
 * pointers that the loops hold. */
typedef lanes unaligned_lanes __attribute__((aligned(sizeof(double))));

INLINE lanes lanes_load(const double *from) {
    return *(const unaligned_lanes *)from;
}

INLINE void lanes_store(double *to, lanes value) {
    *(unaligned_lanes *)to = value;
}

INLINE lanes lanes_all(double value) {
    return value - (lanes){0};
}

INLINE lanes lanes_abs(lanes value) {
    return (lanes)((lane_words)value & INT64_MAX);
}

INLINE lane_set lanes_first(size_t count) {
    return (1U << (count < LANES ? count : LANES)) - 1;
}

#if defined(OC_LEVEL_avx512)

INLINE lane_set lanes_below(lanes a, lanes b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}
INLINE lane_set lanes_differ(lanes a, lanes b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_NEQ_OQ);
}
INLINE lanes lanes_keep(lane_set set, lanes value) {
    return _mm512_maskz_mov_pd((__mmask8)set, value);
}
INLINE lanes lanes_choose(lane_set set, lanes inside, lanes outside) {
    return _mm512_mask_blend_pd((__mmask8)set, outside, inside);
}
INLINE lanes lanes_max(lanes a, lanes b) {
    return _mm512_max_pd(a, b);
}
INLINE lanes lanes_sqrt(lanes value) {
    return _mm512_sqrt_pd(value);
}
INLINE lanes lanes_floor(lanes value) {
    return _mm512_floor_pd(value);
}
INLINE triple lanes_sum_each(lanes x, lanes y, lanes z) {
    const __m512d xy = _mm512_unpacklo_pd(x, y) + _mm512_unpackhi_pd(x, y);
    const __m512d zz = z + _mm512_unpackhi_pd(z, z);
    const __m512d half = _mm512_shuffle_f64x2(xy, zz, 0x44) + _mm512_shuffle_f64x2(xy, zz, 0xee);
    return _mm512_castpd512_pd256(_mm512_shuffle_f64x2(half, half, 0x08)) +
           _mm512_castpd512_pd256(_mm512_shuffle_f64x2(half, half, 0x0d));
}

#elif defined(OC_LEVEL_avx2)

INLINE lane_set lanes_below(lanes a, lanes b) {
    return (lane_set)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
}
INLINE lanes lanes_keep(lane_set set, lanes value) {
    const lane_words bit = {1, 2, 4, 8};
    return (lanes)((lane_words)value & (lane_words)((bit & (int64_t)set) == bit));
}
INLINE lanes lanes_max(lanes a, lanes b) {
    return _mm256_max_pd(a, b);
}
INLINE lanes lanes_sqrt(lanes value) {
    return _mm256_sqrt_pd(value);
}
INLINE lanes lanes_floor(lanes value) {
    return _mm256_floor_pd(value);
}
INLINE triple lanes_sum_each(lanes x, lanes y, lanes z) {
    const __m256d xy = _mm256_hadd_pd(x, y), zz = _mm256_hadd_pd(z, z);
    return _mm256_permute2f128_pd(xy, zz, 0x20) + _mm256_permute2f128_pd(xy, zz, 0x31);
}

#else

#include <math.h>

INLINE lane_set lanes_below(lanes a, lanes b) {
    return (lane_set)(a[0] < b[0]) | (lane_set)(a[1] < b[1]) << 1;
}
INLINE lanes lanes_keep(lane_set set, lanes value) {
    return (lanes)((lane_words)value & -(lane_words){set & 1, (set >> 1) & 1});
}
INLINE lanes lanes_max(lanes a, lanes b) {
    return (lanes){a[0] > b[0] ? a[0] : b[0], a[1] > b[1] ? a[1] : b[1]};
}
INLINE lanes lanes_sqrt(lanes value) {
    return (lanes){sqrt(value[0]), sqrt(value[1])};
}
INLINE lanes lanes_floor(lanes value) {
    const lanes nearest = (value + 0x1.8p52) - 0x1.8p52; /* the sum has no room for a fraction */
    return nearest - (lanes)((lane_words)(value < nearest) & (lane_words)lanes_all(1));
}
INLINE triple lanes_sum_each(lanes x, lanes y, lanes z) {
    return (triple){x[0] + x[1], y[0] + y[1], z[0] + z[1], 0};
}

#endif

#if !defined(OC_LEVEL_avx512)
INLINE lane_set lanes_differ(lanes a, lanes b) {
    return lanes_below((lanes){0}, lanes_abs(a - b));
}
INLINE lanes lanes_choose(lane_set set, lanes inside, lanes outside) {
    return (lanes)((lane_words)lanes_keep(set, inside) | (lane_words)lanes_keep(~set, outside));
}
#endif

/* The knot cell of each lane: the vector form of oc_knot_cell(). */
INLINE lanes lanes_knot_cell(int degree, lanes x) {
    const lanes below = lanes_floor(x);
    return degree % 2 ? below : (below + 1) - lanes_keep(lanes_below(x, below + 0.5), lanes_all(1));
}

INLINE double lanes_sum(lanes value) {
    return lanes_sum_each(value, value, value)[0];
}

INLINE double lanes_largest(lanes value) {
    double largest = value[0];
    for (int i = 1; i < LANES; i++) largest = value[i] > largest ? value[i] : largest;
    return largest;
}

/* Removes the lowest lane from a set that is not empty, and returns it. */
INLINE size_t lanes_take(lane_set *set) {
    const size_t lane = (size_t)__builtin_ctz(*set);
    *set &= *set - 1;
    return lane;
}

#endif
