#include "paper/chain_rule/latex.h"

#include "io/files.h"
#include "io/sheet.h"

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

void latex_write_table(const char *folder, const char *name, const char *first_column,
                       oc_error *error) {
    sheet *in = sheet_open(path_format("%s/%s.csv", folder, name).text, NULL, error);
    draft out;
    if (in && draft_open(&out, path_format("%s/%s.tex", folder, name).text, error)) {
        fprintf(out.file,
                "\\begin{tabular}{ccccc}\n\\hline\n%s & Unsplit & Split & Unsplit (paper) & Split "
                "(paper) \\\\\n\\hline\n",
                first_column);
        while (sheet_next(in, error) == READ_OK) {
            fprintf(out.file, "$%s$", sheet_cell(in, 0));
            for (int column = 1; column < sheet_columns(in); column++) {
                double value = NAN;
                sheet_number(in, column, &value);
                write_number(out.file, value);
            }
            fputs(" \\\\\n", out.file);
        }
        fputs("\\hline\n\\end{tabular}\n", out.file);
        draft_finish(&out, error);
    }
    sheet_close(in);
}
