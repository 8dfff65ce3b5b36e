/* Moving values between lanes, for vectors whose lanes lie in different cells. */
#ifndef OC_SHUFFLES_H
#define OC_SHUFFLES_H

#include "lanes.h"

/* A lane_picks says, for each lane, which lane it takes its value from. lanes_picks() reads LANES
 * such numbers, and takes each modulo LANES.
 *
 * lanes_load_nodes() loads one node of a vector field per lane, and returns one vector per
 * component. It reads one value past each node. */

#if defined(OC_LEVEL_avx512)

typedef __m512i lane_picks;

INLINE lane_picks lanes_picks(const uint8_t *from) {
    return _mm512_cvtepu8_epi64(_mm_loadu_si64(from));
}
INLINE lanes lanes_pick(const lanes *values, lane_picks picks) {
    return _mm512_permutexvar_pd(picks, *values);
}
INLINE void lanes_load_nodes(const double *field, const int32_t at[LANES], lanes out[3]) {
    __m512d two[4];
    UNROLL
    for (int i = 0; i < 4; i++)
        two[i] = _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(field + at[i])),
                                    _mm256_loadu_pd(field + at[i + 4]), 1);
    const __m512d xz[2] = {_mm512_unpacklo_pd(two[0], two[1]), _mm512_unpacklo_pd(two[2], two[3])};
    const __m512d y[2] = {_mm512_unpackhi_pd(two[0], two[1]), _mm512_unpackhi_pd(two[2], two[3])};
    out[0] = _mm512_mask_permutex_pd(xz[0], 0xcc, xz[1], 0x44);
    out[1] = _mm512_mask_permutex_pd(y[0], 0xcc, y[1], 0x44);
    out[2] = _mm512_mask_permutex_pd(xz[1], 0x33, xz[0], 0xee);
}
INLINE void lanes_transpose(const lanes in[LANES], lanes out[LANES]) {
    __m512d pair[8], four[8];
    UNROLL
    for (int i = 0; i < 8; i += 2) {
        pair[i] = _mm512_unpacklo_pd(in[i], in[i + 1]);
        pair[i + 1] = _mm512_unpackhi_pd(in[i], in[i + 1]);
    }
    UNROLL
    for (int i = 0; i < 8; i++)
        four[i] = i & 2 ? _mm512_shuffle_f64x2(pair[i - 2], pair[i], 0xdd)
                        : _mm512_shuffle_f64x2(pair[i], pair[i + 2], 0x88);
    UNROLL
    for (int i = 0; i < 8; i++)
        out[i] = i & 4 ? _mm512_shuffle_f64x2(four[i - 4], four[i], 0xdd)
                       : _mm512_shuffle_f64x2(four[i], four[i + 4], 0x88);
}

#elif defined(OC_LEVEL_avx2)

typedef __m256i lane_picks; /* it picks each 32-bit half of a double */

INLINE lane_picks lanes_picks(const uint8_t *from) {
    const __m256i low =
        _mm256_slli_epi64(_mm256_cvtepu8_epi64(_mm_loadl_epi64((const __m128i *)from)), 1);
    return low | _mm256_slli_epi64(low + 1, 32);
}
INLINE lanes lanes_pick(const lanes *values, lane_picks picks) {
    return (lanes)_mm256_permutevar8x32_ps((__m256)*values, picks);
}
INLINE void lanes_load_nodes(const double *field, const int32_t at[LANES], lanes out[3]) {
    const __m256d xy[2] = {_mm256_loadu2_m128d(field + at[2], field + at[0]),
                           _mm256_loadu2_m128d(field + at[3], field + at[1])};
    out[0] = _mm256_unpacklo_pd(xy[0], xy[1]);
    out[1] = _mm256_unpackhi_pd(xy[0], xy[1]);
    out[2] = _mm256_unpacklo_pd(_mm256_loadu2_m128d(field + at[2] + 2, field + at[0] + 2),
                                _mm256_loadu2_m128d(field + at[3] + 2, field + at[1] + 2));
}
INLINE void lanes_transpose(const lanes in[LANES], lanes out[LANES]) {
    const __m256d even[2] = {_mm256_unpacklo_pd(in[0], in[1]), _mm256_unpacklo_pd(in[2], in[3])};
    const __m256d odd[2] = {_mm256_unpackhi_pd(in[0], in[1]), _mm256_unpackhi_pd(in[2], in[3])};
    out[0] = _mm256_permute2f128_pd(even[0], even[1], 0x20);
    out[1] = _mm256_permute2f128_pd(odd[0], odd[1], 0x20);
    out[2] = _mm256_permute2f128_pd(even[0], even[1], 0x31);
    out[3] = _mm256_permute2f128_pd(odd[0], odd[1], 0x31);
}

#else

typedef struct {
    int lane[LANES];
} lane_picks;

INLINE lane_picks lanes_picks(const uint8_t *from) {
    return (lane_picks){{from[0] % LANES, from[1] % LANES}};
}
INLINE lanes lanes_pick(const lanes *values, lane_picks picks) {
    return (lanes){(*values)[picks.lane[0]], (*values)[picks.lane[1]]};
}
INLINE void lanes_load_nodes(const double *field, const int32_t at[LANES], lanes out[3]) {
    for (int l = 0; l < 3; l++) out[l] = (lanes){field[at[0] + l], field[at[1] + l]};
}
INLINE void lanes_transpose(const lanes in[LANES], lanes out[LANES]) {
    for (int i = 0; i < LANES; i++) out[i] = (lanes){in[0][i], in[1][i]};
}

#endif

/* lanes_list() writes first + lane for each lane in the set, and returns how many it listed. It may
 * write up to LANES values. lanes_rank() gives each lane the sum of `first` and the number of the
 * set's lanes below it, modulo LANES. Neither function has a branch, since the processor could not
 * predict one. */

#if defined(OC_LEVEL_avx512)

INLINE size_t lanes_list(lane_set set, size_t first, int32_t *to) {
    const __m256i all =
        _mm256_add_epi32(_mm256_set1_epi32((int)first), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    _mm256_storeu_si256((__m256i *)to, _mm256_mask_compress_epi32(all, (__mmask8)set, all));
    return (size_t)__builtin_popcount(set);
}
INLINE void lanes_rank(lane_set set, size_t first, uint8_t *to) {
    const uint64_t ones = 0x0101010101010101,
                   bit_a_byte = (set & 0x7f) * 0x0002040810204081U & ones;
    const uint64_t ranks = ((bit_a_byte << 8) + first % LANES) * ones; /* running sums of bytes */
    memcpy(to, &ranks, sizeof ranks);
}

#else

INLINE size_t lanes_list(lane_set set, size_t first, int32_t *to) {
    size_t count = 0;
    UNROLL
    for (size_t lane = 0; lane < LANES; count += set >> lane++ & 1)
        to[count] = (int32_t)(first + lane);
    return count;
}
INLINE void lanes_rank(lane_set set, size_t first, uint8_t *to) {
    UNROLL
    for (size_t lane = 0; lane < LANES; first += set >> lane++ & 1) to[lane] = (uint8_t)first;
}

#endif

#endif
