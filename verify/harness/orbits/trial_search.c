#include "harness/orbits/trial_search.h"

#include "harness/orbits/edges.h"
#include "harness/orbits/picture.h"
#include "harness/orbits/shrink.h"
#include "harness/orbits/trial_file.h"
#include "harness/processes/abnormal_end.h"
#include "io/terminal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const report_item trials_items[] = {
    {"trials", AS_TABLE,
     "The largest error in any random trial, in units of rounding: machine epsilon times the size "
     "of the terms. The limit is 32. Each trial is one step of up to 256 particles on a mesh of at "
     "most 8 × 6 × 6, in cells."},
    {0}};

void trial_begin_catching(void) {
    child_own_record()->in_trial = true;
    abnormal_ends_begin_catching();
}

void trial_stop_catching(finding found[MAX_FINDINGS]) {
    const fixed_string misbehaviour = abnormal_ends_stop_catching();
    child_own_record()->in_trial = false;
    if (*misbehaviour.text) memset(found, 0, MAX_FINDINGS * sizeof *found);
    found[ABNORMAL_END] = finding_of_failure(misbehaviour.text);
}

void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed) {
    if (!run->folder) return;
    APPEND(failed->replay_file, "degree%d_%s.replay", input->degree, stem);
    trial_save(input, run->name, failed->name, path_join(run->folder, failed->replay_file).text,
               &run->results->error);
}

typedef struct {
    search base;
    trial_examiner *examine;
    trial slot[SLOTS];
} trial_search;

static bool is_of_degree(const search *s, size_t which) {
    const int only = s->properties[which].only_degree;
    return !only || only == s->run->degree;
}

static bool applies(const search *s, size_t which) {
    return is_of_degree(s, which) &&
           tested_code_has_parts(s->run->tested, s->properties[which].parts);
}

static bool is_checked(search *s, size_t which) {
    return is_of_degree(s, which) &&
           can_check(s->run, s->properties[which].parts, s->properties[which].name);
}

static void examine(search *s, unsigned wanted, finding *found) {
    const trial_search *own = (trial_search *)s;
    (void)wanted;
    child_own_record()->input = own->slot[CANDIDATE];
    trial_begin_catching();
    own->examine(s->run->tested->kernel, &own->slot[CANDIDATE], found);
    trial_stop_catching(found);
    for (size_t p = 0; p < s->count; p++)
        if (!applies(s, p)) found[p].error = 0;
}

static trial *slot_of(search *s, size_t slot) {
    return &((trial_search *)s)->slot[slot];
}

static void copy(search *s, size_t to_slot, size_t from_slot) {
    *slot_of(s, to_slot) = *slot_of(s, from_slot);
}

static void simplify(search *s, size_t which) {
    trial_simplify(s, slot_of(s, CANDIDATE), slot_of(s, which));
}

static bool admits(search *s, size_t which) {
    return !trial_loses_substance(slot_of(s, which), slot_of(s, CANDIDATE));
}

static fixed_string describe(search *s, size_t which) {
    fixed_string text = formatted("%s\ninput: ", finding_describe(&s->worst[which]).text);
    trial_describe(slot_of(s, which), text.text, sizeof text.text);
    if (which == ABNORMAL_END) return text;
    abnormal_ends_begin_catching();
    const fixed_string weights = picture_of_weights(s->run->tested->kernel, slot_of(s, which));
    if (!*abnormal_ends_stop_catching().text) APPEND(text.text, "%s", weights.text);
    return text;
}

static void save(search *s, size_t which, const char *stem, check *failed) {
    save_replay(s->run, slot_of(s, which), stem, failed);
}

static void begin(trial_search *s, driver_run *run, const property_suite *suite) {
    static const search_methods methods = {.examine = examine,
                                           .copy = copy,
                                           .simplify = simplify,
                                           .admits = admits,
                                           .is_checked = is_checked,
                                           .describe = describe,
                                           .save = save};
    s->base = (search){
        .methods = &methods, .run = run, .properties = suite->properties, .count = suite->count};
    s->examine = suite->examine;
}

/* Tries orbits through the periodic faces of ever longer axes, and stops at the first that
 * fails. */
static void try_faces(trial_search *s, const property_suite *suite) {
    size_t index = 0;
    s->examine = suite->examine_faces;
    do {
        trial_through_faces(&s->slot[CANDIDATE], s->base.run->degree, index);
        search_try(&s->base, ALL_PROPERTIES);
    } while (++index < FACE_TRIALS && !s->base.has_failed);
    s->examine = suite->examine;
}

static void try_edges(trial_search *s, const property_suite *suite, gsl_rng *random) {
    for (size_t first = 0;
         first < edge_orbit_count(3) && !(s->base.has_failed && s->base.run->stop_at_failure);
         first += suite->most_orbits) {
        trial_of_edges(&s->slot[CANDIDATE], random, s->base.run->degree, first, suite->most_orbits);
        search_try(&s->base, ALL_PROPERTIES);
    }
}

static void search_degree(trial_search *s, const property_suite *suite, table_writer *out) {
    driver_run *run = s->base.run;
    const size_t count = run->trials ? (size_t)run->trials : suite->usual_trials;
    gsl_rng *random = driver_random(run);
    progress_bar bar = progress_begin(run->show_progress ? run->name : NULL, (double)count);
    for (size_t index = 0; random && index < count && !(s->base.has_failed && run->stop_at_failure);
         index++) {
        trial_generate(&s->slot[CANDIDATE], random, run->degree, index, suite->most_orbits);
        search_try(&s->base, ALL_PROPERTIES);
        progress_update(&bar, (double)index + 1);
    }
    progress_end(&bar);
    if (random) try_edges(s, suite, random);
    gsl_rng_free(random);
    if (suite->examine_faces) try_faces(s, suite);
    TABLE_ADD(out, run->degree, (double)count);
    for (size_t p = 0; p < suite->count; p++)
        TABLE_ADD(out,
                  s->base.any_ended_well && applies(&s->base, p) ? s->base.worst[p].error : NAN);
}

void search_trials(driver_run *run, const property_suite *suite) {
    trial_search *s = calloc(1, sizeof *s);
    if (!s) {
        out_of_memory(&run->results->error);
        return;
    }
    char header[1024] = "degree,trials";
    for (size_t p = 0; p < suite->count; p++)
        APPEND(header, ",%s_eps", suite->properties[p].column);
    table_writer *out = driver_table(run, "trials", header);
    if (run->replay) {
        run->degree = run->replay->degree;
        begin(s, run, suite);
        s->slot[CANDIDATE] = *run->replay;
        search_try(&s->base, ALL_PROPERTIES);
        search_judge(&s->base);
    }
    while (!run->replay && next_degree(run)) {
        begin(s, run, suite);
        search_degree(s, suite, out);
        search_judge(&s->base);
    }
    table_writer_close(out);
    free(s);
}
