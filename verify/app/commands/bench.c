#include "app/commands/commands.h"
#include "decks/deck_file.h"
#include "decks/simulation.h"
#include "io/outputs.h"
#include "io/platform.h"
#include "io/table_writer.h"
#include "io/terminal.h"
#include "seam/machine.h"
#include "seam/tables.h"

#include <math.h>

enum { MAX_KERNELS = 8 };

static const double seconds_a_case = 1;
static const char csv_name[] = "bench.csv";
static const char header[] = "kernel,degree,threads,steps,mean_sweeps,total_ns,speed_up,sort_ns,"
                             "deposit_ns,fields_ns,gather_ns,push_ns,diagnostics_ns,serial_share";

/* The cost of one case. Times are in nanoseconds per particle and step. */
typedef struct {
    double total, phase[OC_PHASE_COUNT];
    double steps, sweeps;
    double serial_share; /* of the work: what no second thread can help with */
} timing;

typedef struct {
    deck settings;
    size_t kernels;
    tested_code tested[MAX_KERNELS];
    kernel_library libraries[MAX_KERNELS];
    int most_threads;
    bool quiet;
    file_path csv;
    table_writer *out; /* opened with its first row, so that an earlier table stays until then */
} bench;

/* Runs one case and finds the mean time of a step. The median would hide the steps that need an
 * extra sweep. */
static bool time_steps(const deck *settings, const tested_code *tested, timing *t,
                       oc_error *error) {
    simulation sim;
    bool sound = simulation_start(&sim, settings, tested, (run_overrides){.profile = true}, error);
    const double start = platform_seconds();
    while (sound && (sound = simulation_step(&sim, error)) && sim.steps_taken < settings->n_steps &&
           platform_seconds() - start < seconds_a_case)
        continue;
    if (sound) {
        const double unit = 1e9 / ((double)sim.steps_taken * (double)sim.particle_count);
        const double wall = platform_seconds() - start;
        *t = (timing){.total = wall * unit,
                      .steps = (double)sim.steps_taken,
                      .sweeps = sim.worst.mean_sweeps,
                      .serial_share = oc_solver_serial_share(sim.solver, wall)};
        for (int phase = 0; phase < OC_PHASE_COUNT; phase++)
            t->phase[phase] = unit * oc_solver_profile(sim.solver, (oc_phase)phase);
    }
    simulation_free(&sim);
    return sound;
}

static void write_row(bench *b, const tested_code *tested, const timing *t, double reference,
                      oc_error *error) {
    const char *name = oc_kernel_name(tested->kernel);
    if (!b->out) b->out = table_writer_open(b->csv.text, header, error);
    table_add_text(b->out, path_as_word(name).text);
    TABLE_ADD(b->out, (double)b->settings.degree, tested->threads, t->steps, t->sweeps, t->total,
              reference / t->total);
    table_add_numbers(b->out, t->phase, OC_PHASE_COUNT);
    TABLE_ADD(b->out, t->serial_share);
    if (b->quiet) return;
    printf("%6ld %7d %9.1f %8.1f", b->settings.degree, tested->threads, t->total,
           reference / t->total);
    for (int phase = 0; phase < OC_PHASE_COUNT; phase++) printf(" %8.1f", t->phase[phase]);
    print_line(" %5.1f%%  %s", 100 * t->serial_share, name);
    fflush(stdout);
}

static bool time_degree(bench *b, oc_error *error) {
    double reference = NAN;
    for (tested_code *tested = b->tested; tested < b->tested + b->kernels; tested++) {
        if (!tested_code_has_degree(tested, b->settings.degree)) continue;
        const int counts[] = {1, tested->kernel->serial ? 1 : b->most_threads};
        for (size_t i = 0; i < (counts[1] > 1 ? 2U : 1U); i++) {
            timing t;
            tested->threads = counts[i];

            if (!time_steps(&b->settings, tested, &t, error)) return false;
            if (isnan(reference)) reference = t.total;
            write_row(b, tested, &t, reference, error);
        }
    }
    return true;
}

static bool open_kernels(bench *b, const word_list *names, oc_error *error) {
    b->tested[b->kernels++] = tested_code_of(&oc_kernel_reference, 1);
    if (names->count >= MAX_KERNELS)
        return refuse(error, "expected --kernel at most %d times", MAX_KERNELS - 1);
    for (size_t i = 0; i < (names->count ? names->count : 1); i++) {
        tested_code *added = &b->tested[b->kernels];
        if (!tested_code_open(names->count ? names->word[i] : "fast", 1, &b->libraries[b->kernels],
                              added, error))
            return false;
        deck supported = b->settings;
        for (supported.degree = 1; !tested_code_has_degree(added, supported.degree);)
            supported.degree++;
        if (!tested_code_can_run(added, &supported, error)) return false;
        b->kernels += added->kernel != &oc_kernel_reference;
    }
    return true;
}

static void time_degrees(bench *b, const char *name, oc_error *error) {
    if (!b->quiet)
        printf("Wall-clock ns a particle and step on %s; speed-up over reference on one thread\n"
               "degree threads     total speed-up     sort  deposit   fields   gather     push "
               "diagnose serial  kernel\n",
               on_one_line(name).text);
    const long only = b->settings.degree_overridden ? b->settings.degree : 0;
    for (b->settings.degree = 1; b->settings.degree <= OC_MAX_DEGREE && !error->status;
         b->settings.degree++)
        if (!only || b->settings.degree == only) time_degree(b, error);
    table_writer_close(b->out);
}

exit_status command_bench(options *given, oc_error *error) {
    bench b = {.most_threads = threads_or_cores(given->threads),
               .quiet = given->given[OPTION_QUIET]};
    const char *name = given->operands.count ? given->operands.word[0] : "warm_3d",
               *folder = given->out ? given->out : ".";
    exit_status status = EXIT_HOLDS;
    if (!deck_load(name, (deck_overrides){given->sets.word, given->sets.count}, &b.settings,
                   error) ||
        !open_kernels(&b, &given->kernels, error) || !folder_create(folder, error))
        return EXIT_REFUSED;
    if (!continue_in_child(&status, error)) return status;
    for (size_t k = 0; k < b.kernels; k++)
        if (!tested_code_load(&b.tested[k], error)) return EXIT_REFUSED;
    const overwrite_rules rules = {.force = given->given[OPTION_FORCE],
                                   .inputs = {name, b.settings.particle_file.text}};
    const file_path csv = path_join(folder, csv_name);
    outputs files;
    if (outputs_open(&files, folder, "bench", csv_name, &rules, error) &&
        outputs_may_replace(&files, csv_name, error) &&
        outputs_lock(&files, false, csv.text, error)) {
        b.csv = outputs_draft(&files, csv_name);
        time_degrees(&b, name, error);
        if (!error->status && outputs_commit(&files, csv_name, error) && !b.quiet)
            print_line("table: %s", csv.text);
    }
    outputs_close(&files);
    return EXIT_HOLDS;
}
