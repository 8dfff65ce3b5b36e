#include "paper/published.h"

#include "io/table_reader.h"
#include "oracles/extremes.h"

#include <string.h>

static bool read_named(table_reader *in, const char *const *names, size_t count, double *values,
                       oc_error *error) {
    int column;
    for (size_t i = 0; i < count; i++)
        if (!table_reader_require(in, names[i], &column, error) ||
            !table_reader_finite(in, column, &values[i], error))
            return false;
    return true;
}

published_rows published_values(const char *deck_name, oc_error *error) {
    static const char *const names[] = {"step", "field_energy", "total_energy", "E_mode_abs",
                                        "agreement"};
    table_reader *in = table_reader_open(path_shipped("cases/published.csv").text, "deck", error);
    published_rows found = {0};
    double v[COUNT_OF(names)];
    while (in && found.count < COUNT_OF(found.row) && table_reader_next(in, error) == READ_OK &&
           read_named(in, names, COUNT_OF(names), v, error))
        if (strcmp(table_reader_cell(in, 0), deck_name) == 0 && v[0] >= 0)
            found.row[found.count++] = (published_row){.step = (size_t)v[0],
                                                       .field_energy = v[1],
                                                       .total_energy = v[2],
                                                       .e_mode_abs = v[3],
                                                       .agreement = v[4]};
    table_reader_close(in);
    if (!found.count) (void)refuse(error, "cases/published.csv has no values for %s", deck_name);
    return found;
}

void published_check(driver_run *run, const char *deck_name, const experiment *done) {
    const published_rows theirs = published_values(deck_name, &run->results->error);
    for (const published_row *row = theirs.row; row < theirs.row + theirs.count; row++) {
        double worst = NAN;
        if (row->step < done->count) {
            const oc_state_report *ours = &done->rows[row->step].state;
            worst = larger(larger(fabs(ours->field_energy / row->field_energy - 1),
                                  fabs(ours->total_energy / row->total_energy - 1)),
                           fabs(hypot(ours->e_mode_re, ours->e_mode_im) / row->e_mode_abs - 1));
        }
        check_at_most(run, worst, row->agreement, "%s step %zu against the authors' output",
                      deck_name, row->step);
    }
}

double published_residual(int degree, double crossing, bool split, oc_error *error) {
    const char *const names[] = {"degree", "crossing", split ? "split" : "unsplit"};
    table_reader *in =
        table_reader_open(path_shipped("cases/published_tables.csv").text, "degree", error);
    double row[3], residual = NAN;
    while (in && table_reader_next(in, error) == READ_OK && read_named(in, names, 3, row, error))
        if (row[0] == degree && row[1] == crossing) residual = row[2];
    table_reader_close(in);
    return residual;
}
