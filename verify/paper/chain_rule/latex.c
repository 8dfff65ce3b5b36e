#include "paper/chain_rule/latex.h"

#include "io/files.h"
#include "io/table_reader.h"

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

/* The paper gives a crossing with two decimals, and a degree with none. */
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

void latex_write_tables(const char *folder, oc_error *error) {
    for (size_t i = 0; i < COUNT_OF(tables); i++) write_table(folder, &tables[i], error);
}
