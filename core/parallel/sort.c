/* A counting sort in two rounds, so that threads need no counters of their own for each cell. The
 * first puts particles into bins of adjacent cells, and the second sorts each bin. */
#include "parallel/sort.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TASKS = OC_MAX_THREADS, WORTH_A_TASK = 16384 /* particles */ };

typedef struct {
    const oc_sorter *room;
    oc_particles *particles;
    size_t slices, bins;
    int bin_bits;      /* a bin has 2^bin_bits cells */
    uint64_t *squares; /* for each bin, the sum of its cells' squared counts */
} ordering;

static size_t most_bins(size_t threads) {
    return threads == 1 ? 1 : 4 * threads < MOST_TASKS ? 4 * threads : MOST_TASKS;
}

/* The length of the array of counters: one for each cell, and a row of bin_places for each thread.
 * The last such row ends up holding the end of each bin. */
static size_t places_length(size_t cells, size_t threads) {
    return cells + threads * most_bins(threads);
}

size_t oc_sorter_bytes(size_t count, size_t cells, size_t threads) {
    return (3 * count + places_length(cells, threads)) * sizeof(uint32_t);
}

bool oc_sorter_init(oc_sorter *sorter, size_t count, size_t cells, size_t threads) {
    uint32_t *const all = malloc(oc_sorter_bytes(count, cells, threads));
    *sorter = all ? (oc_sorter){.source = all,
                                .bin_cell = all + count,
                                .bin_source = all + 2 * count,
                                .cell_places = all + 3 * count,
                                .bin_places = all + 3 * count + cells}
                  : (oc_sorter){0};
    return all != NULL;
}

void oc_sorter_free(oc_sorter *sorter) {
    free(sorter->source);
}

static void count_into_bins(const void *job, size_t slice) {
    const ordering o = *(const ordering *)job;
    const oc_range range = oc_task_range(o.particles->count, slice, o.slices);
    uint32_t counts[MOST_TASKS] = {0};
    for (size_t i = range.begin; i < range.end; i++) counts[o.particles->cell[i] >> o.bin_bits]++;
    memcpy(o.room->bin_places + slice * o.bins, counts, o.bins * sizeof *counts);
}

static void place_into_bins(const void *job, size_t slice) {
    const ordering o = *(const ordering *)job;
    const oc_range range = oc_task_range(o.particles->count, slice, o.slices);
    uint32_t places[MOST_TASKS];
    memcpy(places, o.room->bin_places + slice * o.bins, o.bins * sizeof *places);
    for (size_t i = range.begin; i < range.end; i++) {
        const uint32_t cell = o.particles->cell[i], place = places[cell >> o.bin_bits]++;
        o.room->bin_cell[place] = cell;
        o.room->bin_source[place] = (uint32_t)i;
    }
    memcpy(o.room->bin_places + slice * o.bins, places, o.bins * sizeof *places);
}

static void fill_bins(const ordering *o, oc_team *team) {
    const size_t count = o->particles->count;
    if (o->bins == 1) {
        memcpy(o->room->bin_cell, o->particles->cell, count * sizeof(uint32_t));
        o->room->bin_places[o->slices - 1] = (uint32_t)count;
        return;
    }
    oc_team_run(team, o->slices, count_into_bins, o);
    uint32_t placed = 0;
    for (size_t bin = 0; bin < o->bins; bin++)
        for (size_t slice = 0; slice < o->slices; slice++) {
            uint32_t *const counter = &o->room->bin_places[slice * o->bins + bin];
            placed += *counter;
            *counter = placed - *counter;
        }
    oc_team_run(team, o->slices, place_into_bins, o);
}

static void sort_bin(const void *job, size_t bin) {
    const ordering o = *(const ordering *)job;
    const oc_sorter room = *o.room;
    const uint32_t *const ends = room.bin_places + (o.slices - 1) * o.bins;
    const uint32_t begin = bin ? ends[bin - 1] : 0, end = ends[bin];
    const oc_range cells = {bin << o.bin_bits,
                            bin + 1 < o.bins ? (bin + 1) << o.bin_bits : o.particles->cells};
    uint32_t *const places = room.cell_places, *const sorted_cell = o.particles->cell;
    memset(places + cells.begin, 0, (cells.end - cells.begin) * sizeof *places);
    /* From four places at once, as adjacent particles would each wait for the same counter. */
    const uint32_t quarter = (end - begin) / 4;
    for (uint32_t i = begin; i < begin + quarter; i++)
        for (uint32_t k = 0; k < 4; k++) places[room.bin_cell[i + k * quarter]]++;
    for (uint32_t i = begin + 4 * quarter; i < end; i++) places[room.bin_cell[i]]++;
    uint32_t placed = begin;
    uint64_t squares = 0;
    for (size_t c = cells.begin; c < cells.end; c++) {
        const uint32_t count = places[c];
        places[c] = placed;
        placed += count;
        squares += (uint64_t)count * count;
    }
    o.squares[bin] = squares;
    /* Neighbours mostly share a cell, and its place stays in a register while they do. */
    for (uint32_t i = begin; i < end;) {
        const uint32_t cell = room.bin_cell[i];
        uint32_t place = places[cell];
        for (; i < end && room.bin_cell[i] == cell; i++, place++) {
            room.source[place] = o.bins == 1 ? i : room.bin_source[i];
            sorted_cell[place] = cell;
        }
        places[cell] = place;
    }
}

/* Finds the sorted order. It sets room->source to the old place of each particle, and sorts the
 * particles' cell numbers. */
static void find_order(const oc_sorter *room, oc_particles *particles, oc_team *team) {
    uint64_t squares[MOST_TASKS], total = 0;
    ordering o = {
        .room = room, .particles = particles, .slices = oc_team_size(team), .squares = squares};
    while ((particles->cells - 1) >> o.bin_bits >= most_bins(o.slices)) o.bin_bits++;
    o.bins = ((particles->cells - 1) >> o.bin_bits) + 1;
    fill_bins(&o, team);
    oc_team_run(team, o.bins, sort_bin, &o);
    for (size_t bin = 0; bin < o.bins; bin++) total += squares[bin];
    particles->rms_over_mean_per_cell =
        sqrt((double)total * (double)particles->cells) / (double)particles->count;
}

/* The job of putting one column into the sorted order. Few particles change cells in a step, so
 * most keep their neighbours. The column is therefore copied in rows of OC_PADDING, each from where
 * its first particle was, and the strays are then put right. */
typedef struct {
    const uint32_t *source;
    uint32_t *strays;     /* listed from the beginning of each task's range */
    uint32_t *strays_end; /* for each task */
    size_t count, tasks;
    const double *from;
    double *to;
} moving;

static oc_range rows_of(const moving *m, size_t task) {
    const oc_range rows = oc_task_range((m->count + OC_PADDING - 1) / OC_PADDING, task, m->tasks);
    return (oc_range){rows.begin * OC_PADDING,
                      task + 1 < m->tasks ? rows.end * OC_PADDING : m->count};
}

static void list_strays(const void *job, size_t task) {
    const moving m = *(const moving *)job;
    const oc_range range = rows_of(&m, task);
    size_t listed = range.begin;
    for (size_t row = range.begin; row < range.end; row += OC_PADDING) {
        const size_t length = range.end - row < OC_PADDING ? range.end - row : OC_PADDING;
        const uint32_t first = m.source[row];
        for (uint32_t i = 1; i < length; i++) {
            m.strays[listed] = (uint32_t)row + i;
            listed += m.source[row + i] != first + i;
        }
    }
    m.strays_end[task] = (uint32_t)listed;
}

static void move_rows(const void *job, size_t task) {
    const moving m = *(const moving *)job;
    const oc_range range = rows_of(&m, task);
    for (size_t row = range.begin; row < range.end; row += OC_PADDING) {
        __builtin_prefetch(m.from + row + 512, 0, 2);
        memcpy(m.to + row, m.from + m.source[row], OC_PADDING * sizeof *m.to);
    }
    for (size_t k = range.begin, end = m.strays_end[task]; k < end; k++)
        m.to[m.strays[k]] = m.from[m.source[m.strays[k]]];
}

void oc_sort(const oc_sorter *sorter, oc_particles *particles, oc_team *team) {
    find_order(sorter, particles, team);
    const size_t count = particles->count, tasks = count / WORTH_A_TASK + 1;
    uint32_t strays_end[MOST_TASKS];
    moving m = {.source = sorter->source,
                .strays = sorter->bin_cell,
                .strays_end = strays_end,
                .count = count,
                .tasks = tasks < MOST_TASKS ? tasks : MOST_TASKS};
    oc_team_run(team, m.tasks, list_strays, &m);
    for (size_t c = 0; c < OC_COLUMNS; c++) {
        double **const column = oc_particles_column(particles, c);
        m.from = *column;
        m.to = particles->spare;
        oc_team_run(team, m.tasks, move_rows, &m);
        memcpy(m.to + count, m.from + count, OC_PADDING * sizeof *m.to);
        particles->spare = *column;
        *column = m.to;
    }
}
