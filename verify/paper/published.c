#include "paper/published.h"

#include "base/numeric.h"
#include "io/sheet.h"

#include <string.h>

static bool read_named(sheet *in, const char *const *names, size_t count, double *values,
                       oc_error *error) {
    int column;
    for (size_t i = 0; i < count; i++)
        if (!sheet_require(in, names[i], &column, error) ||
            !sheet_finite(in, column, &values[i], error))
            return false;
    return true;
}

void published_check(driver_run *run, const char *deck_name, const experiment *done) {
    enum { STEP, FIELD, TOTAL, MODE, AGREEMENT, COLUMNS };
    static const char *const names[COLUMNS] = {"step", "field_energy", "total_energy", "E_mode_abs",
                                               "agreement"};
    oc_error *error = &run->results->error;
    sheet *in = sheet_open(path_shipped("cases/published.csv").text, "deck", error);
    double row[COLUMNS];
    bool listed = false;
    while (in && sheet_next(in, error) == READ_OK && read_named(in, names, COLUMNS, row, error)) {
        if (strcmp(sheet_cell(in, 0), deck_name) != 0) continue;
        listed = true;
        double worst = NAN;
        if (row[STEP] >= 0 && row[STEP] < (double)done->count) {
            const oc_state_report *ours = &done->rows[(size_t)row[STEP]].state;
            worst = oc_max(oc_max(fabs(ours->field_energy / row[FIELD] - 1),
                                  fabs(ours->total_energy / row[TOTAL] - 1)),
                           fabs(hypot(ours->e_mode_re, ours->e_mode_im) / row[MODE] - 1));
        }
        check_at_most(run, worst, row[AGREEMENT], "%s step %.0f against the authors' output",
                      deck_name, row[STEP]);
    }
    sheet_close(in);
    if (!listed) (void)refuse(error, "cases/published.csv has no values for %s", deck_name);
}

double published_residual(int degree, double crossing, bool split, oc_error *error) {
    const char *const names[] = {"degree", "crossing", split ? "split" : "unsplit"};
    sheet *in = sheet_open(path_shipped("cases/published_tables.csv").text, "degree", error);
    double row[3], residual = NAN;
    while (in && sheet_next(in, error) == READ_OK && read_named(in, names, 3, row, error))
        if (row[0] == degree && row[1] == crossing) residual = row[2];
    sheet_close(in);
    return residual;
}
