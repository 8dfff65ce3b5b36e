#include "io/inherited.h"

#include "io/files.h"
#include "io/text.h"

#include <string.h>

const char figure_mark[] = "drawn by orbitcheck";

static FILE *open_regular(const char *path) {
    return file_size(path) >= 0 ? fopen(path, "rbe") : NULL;
}

static fixed_string file_first_line(const char *path) {
    fixed_string line = {""};
    FILE *file = open_regular(path);
    if (file && !fgets(line.text, sizeof line.text, file)) line.text[0] = '\0';
    if (file) fclose(file);
    line.text[strcspn(line.text, "\r\n")] = '\0';
    return line;
}

static bool file_starts_with(const char *path, const char *text) {
    return strncmp(file_first_line(path).text, text, strlen(text)) == 0;
}

/* Whether a file contains `text`. The search never backs up, which is safe because none of our
 * texts repeats its first letter early enough for a false start to hide a match. */
static bool file_holds(const char *path, const char *text) {
    FILE *file = open_regular(path);
    size_t matched = 0;
    for (int c; file && text[matched] && (c = getc(file)) != EOF;)
        matched = c == text[matched] ? matched + 1 : c == text[0];
    if (file) fclose(file);
    return file && !text[matched];
}

static bool is_unmarked_svg(const char *path) {
    return file_holds(path, "Produced by GNUPLOT") && file_holds(path, "viewBox=\"0 0 640 ") &&
           file_holds(path, "rgb(227, 227, 227)");
}

/* Whether a figure is ours. The first releases left no mark in theirs. Their SVG is recognised by
 * gnuplot's name, the width and the colour of the grid, and their PDF by the library's name, the
 * width and the SVG beside it. */
static bool figure_is_ours(const char *path) {
    if (file_holds(path, figure_mark) || is_unmarked_svg(path)) return true;
    return file_holds(path, "/MediaBox [ 0 0 460 ") && file_holds(path, "/Producer (cairo") &&
           is_unmarked_svg(path_format("%.*ssvg", (int)strlen(path) - 3, path).text);
}

static bool leads(const char *first, const char *header) {
    const size_t length = strlen(first);
    return strchr(first, ',') && strncmp(first, header, length) == 0 &&
           (header[length] == ',' || !header[length]);
}

/* Whether an earlier release wrote a CSV file, by its header. `successor` is the table that will
 * replace it. One header may be the start of the other, since releases add columns. Any header of
 * plain names will do if there is no successor yet, and for faults.csv, whose columns follow the
 * drivers. */
static bool table_is_ours(const char *path, const char *successor) {
    const fixed_string found = file_first_line(path),
                       next = file_first_line(successor ? successor : "");
    if (*next.text && !text_prefix(next.text, "fault,caught,"))
        return leads(found.text, next.text) || leads(next.text, found.text);
    return strchr(found.text, ',') && !strpbrk(found.text, " ;\t\"");
}

/* Whether a LaTeX table is ours. Releases before 1.1.0 had headings of their own. Today's headings
 * are the paper's, so only our numbers tell the table from an author's. */
static bool latex_is_ours(const char *path, const char *successor) {
    if (file_holds(path, "Unsplit (paper) & Split (paper)")) return true;
    return successor && file_exists(successor) ? files_compare(path, successor, 0) == BYTES_SAME
                                               : file_holds(path, "Split-path quadrature");
}

bool looks_like_ours(const char *path, const char *successor) {
    static const struct {
        const char *names, *start;
    } known[] = {{"*config_echo.txt *state.txt *problem.deck", "# orbitcheck "},
                 {"*not_checked.csv", "check,reason"},
                 {"*checks.csv", "check,measured,relation,limit,verdict"},
                 {"*bench.csv", "kernel,degree,threads,"},
                 {"*particles.csv *particle_sample.csv", "particle,x,y,z,vx,vy,vz,q,m"},
                 {"*fields.csv", "i,j,k,rho,phi,psi,Ax,Ay,Az,Ux,Uy,Uz"},
                 {"*diagnostics.csv", "step,time,"}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (name_matches(path, known[i].names)) return file_starts_with(path, known[i].start);
    if (name_matches(path, "*_profile.*")) return false; /* no such release wrote these */
    if (name_matches(path, "*.csv")) return table_is_ours(path, successor);
    if (name_matches(path, "*.html")) return file_holds(path, "<title>orbitcheck ");
    if (name_matches(path, "*.replay")) return file_holds(path, "\nreplay_format = ");
    if (name_matches(path, "*.tex")) return latex_is_ours(path, successor);
    return name_matches(path, "*.csv.[0-9]*.part *.txt.[0-9]*.part") || figure_is_ours(path);
}
