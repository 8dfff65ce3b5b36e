/* The chain rule's section of the paper: Tables 1 and 2 as LaTeX, Figure 3b, and their claims. */
#include "io/files.h"
#include "io/table_reader.h"
#include "paper/five_drivers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void write_number(FILE *file, double value) {
    char text[32];
    snprintf(text, sizeof text, "%.2e", value);
    const char *exponent = strchr(text, 'e');
    if (!exponent || value == 0)
        fputs(value == 0 ? " & $0$" : " & --", file);
    else
        fprintf(file, " & $%.*s\\times 10^{%ld}$", (int)(exponent - text), text,
                strtol(exponent + 1, NULL, 10));
}

/* The form of one of the paper's tables. The paper gives a crossing with two decimals, and a degree
 * with none. */
typedef struct {
    const char *name, *first_column, *headings;
    int decimals, rows;
} paper_table;

static const paper_table tables[] = {
    {.name = "table1",
     .first_column = "crossing",
     .headings = "Crossing size in cell widths & Full-step quadrature & Split-path quadrature",
     .decimals = 2,
     .rows = 2},
    {.name = "table2",
     .first_column = "degree",
     .headings = "Spline degree & Unsplit full-path quadrature & Split-path quadrature",
     .decimals = 0,
     .rows = 3}};

static double value_under(table_reader *in, const char *column) {
    double value = NAN;
    table_reader_number(in, table_reader_find(in, column), &value);
    return value;
}

static void write_table(const char *folder, const paper_table *form, oc_error *error) {
    table_reader *in =
        table_reader_open(path_format("%s/%s.csv", folder, form->name).text, NULL, error);
    draft out;
    if (in && draft_open(&out, path_format("%s/%s.tex", folder, form->name).text, error)) {
        fprintf(out.file, "\\begin{tabular}{c c c}\n\\hline\n%s \\\\\n\\hline\n", form->headings);
        for (int row = 0; row < form->rows && table_reader_next(in, error) == READ_OK; row++) {
            fprintf(out.file, "$%.*f$", form->decimals, value_under(in, form->first_column));
            write_number(out.file, value_under(in, "unsplit_residual"));
            write_number(out.file, value_under(in, "split_residual"));
            fputs(" \\\\\n", out.file);
        }
        fputs("\\hline\n\\end{tabular}\n", out.file);
        draft_finish(&out, error);
    }
    table_reader_close(in);
}

/* Writes table1.tex and table2.tex from the CSV files of those names in the folder. Each is a bare
 * tabular, with the paper's columns, headings and rows. */
static void latex_write_tables(const char *folder, oc_error *error) {
    for (size_t i = 0; i < COUNT_OF(tables); i++) write_table(folder, &tables[i], error);
}

static void write(driver_run *run, const paper_runs *runs) {
    latex_write_tables(run->folder, &run->results->error);
    table_writer *out = driver_table(run, "fig3b", "step,time,split_chain_rms,unsplit_chain_rms");
    for (size_t i = 1; i < runs->split.count; i++)
        TABLE_ADD(out, (double)i, runs->split.rows[i].state.time,
                  runs->split.rows[i].step.chain_rms, paper_row(&runs->unsplit, i)->step.chain_rms);
    table_writer_close(out);
}

static double entry(const claim_table *claims, const char *name, const char *column, size_t row) {
    const written_column found = claims_read(claims, name, column);
    return row < found.count ? found.value[row] : NAN;
}

static void claim_split_entry(const claim_table *claims, int number, size_t row, int degree,
                              double crossing) {
    const double terms = 3; /* the sizes of A before and after the step */
    const fixed_string name = formatted("table%d", number);
    const tested_code *tested = claims->run->tested;
    if (!tested_code_has_degree(tested, degree) ||
        !tested_code_has_parts(tested, PARTS_OF_CHAIN_RULE))
        return;
    claim_at_most(
        claims,
        formatted("Table %d: split residual at degree %d and crossing %g", number, degree, crossing)
            .text,
        formatted("%.3g", entry(claims, name.text, "paper_split", row)).text,
        entry(claims, name.text, "split_residual", row), ROUNDOFF_LIMIT * DBL_EPSILON * terms);
}

/* Claims that the unsplit residual of Table 2 falls from the degree below. Table 1's factor of 10
 * is not claimed, because our set-up gives it by construction. */
static void claim_decrease(const claim_table *claims, int degree) {
    const size_t row = (size_t)degree - 1;
    const double theirs = entry(claims, "table2", "paper_unsplit", row) /
                          entry(claims, "table2", "paper_unsplit", row - 1);
    claim_at_most(claims,
                  formatted("Table 2: unsplit residual at degree %d over that at degree %d", degree,
                            degree - 1)
                      .text,
                  formatted("%.3g", theirs).text,
                  entry(claims, "table2", "unsplit_residual", row) /
                      entry(claims, "table2", "unsplit_residual", row - 1),
                  TABLE_2_RATIO);
}

static void claim_all(const claim_table *claims) {
    claim_split_entry(claims, 1, 0, 1, 0.01);
    claim_split_entry(claims, 1, 1, 1, 0.1);
    for (int degree = 2; degree <= 3; degree++)
        claim_split_entry(claims, 2, (size_t)degree - 1, degree, 0.1);
    if (claims->has_split) claims_check_times(claims, "fig3b", 1);
    if (!claims->has_unsplit) return;
    for (int degree = 2; degree <= 3; degree++) claim_decrease(claims, degree);
    claim(claims, "Figure 3b: orders of magnitude from split to unsplit chain-rule RMS", "about 10",
          log10(claims_sizes(claims, "fig3b", "unsplit_chain_rms").largest /
                claims_sizes(claims, "fig3b", "split_chain_rms").largest),
          (criterion){.low = FIGURE_3B_LEAST_ORDERS, .high = INFINITY});
}

const paper_section chain_rule_section = {
    .write = write,
    .claim = claim_all,
    .report_items = {
        {"table1", AS_TABLE_AND_LATEX,
         "Table 1. Chain-rule residual of the linear spline against the crossing size, in cells. "
         "Set-up: one particle takes one step on a mesh of 8 × 1 × 1. Lengths are in cells, so the "
         "time step drops out. A is sin(t + 0.3) + 0.5 cos(3t) before the step and "
         "1.1 sin(t + 0.4) + 0.4 cos(3t + 0.2) after it, where t = 2πi / 8 on node i. The orbit "
         "ends the crossing size past a knot and starts twice that before it. It has 16 Gauss "
         "points unsplit, and the fewest that are exact when split. The second orbit is thus the "
         "first one made ten times as long, and that alone forces the factor of 10 between the "
         "rows, which therefore reproduces nothing."},
        {"table2", AS_TABLE_AND_LATEX,
         "Table 2. The same residual against the spline degree, for a crossing of 0.1 cells. The "
         "set-up is that of Table 1: one particle, one step, eight nodes, and 16 Gauss points "
         "unsplit. The paper does not state its set-up, so its digits are not expected to match."},
        {"fig3b", AS_FIGURE,
         "Figure 3b. RMS residual of the chain rule in the cold two-stream run."},
        {0}}};
