#include "app/report/html.h"

#include "app/report/html_table.h"
#include "io/text.h"

#include <string.h>

bool html_template(FILE *page, const char *from, oc_error *error) {
    const file_path path = path_shipped("page.html");
    text_reader *in = text_open(path.text, MAX_LINE_BYTES, error);
    bool copying = !from;
    for (char *line; in && text_next_line(in, &line, error) == READ_OK;) {
        const size_t marker = text_prefix(line, "<!-- part: ");
        if (marker)
            copying = from && text_prefix(line + marker, from);
        else if (copying)
            fprintf(page, "%s\n", line);
    }
    text_close(in);
    return !error->status;
}

static void write_link(FILE *page, const char *folder, const char *stem, const char *ending,
                       const char *label) {
    if (file_exists(path_format("%s/%s%s", folder, stem, ending).text))
        fprintf(page, " <a href=\"%s%s\">%s</a>", stem, ending, label);
}

void html_table(FILE *page, const char *folder, const char *file, const char *caption) {
    const file_path csv = path_format("%s/%s.csv", folder, file);
    const table_shape shape = html_table_shape(csv.text);
    if (!shape.rows) return;
    fputs("<figure><figcaption>", page);
    html_text(page, caption);
    write_link(page, folder, file, ".csv", "CSV");
    write_link(page, folder, file, ".tex", "LaTeX");
    fputs("</figcaption>\n", page);
    html_table_body(page, csv.text, shape);
    fputs("</figure>\n", page);
}

static void write_base64(FILE *page, FILE *in) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (;;) {
        unsigned char bytes[3] = {0};
        const size_t count = fread(bytes, 1, 3, in);
        if (!count) return;
        const unsigned bits = (unsigned)bytes[0] << 16 | (unsigned)bytes[1] << 8 | bytes[2];
        for (size_t i = 0; i < 4; i++)
            fputc(i > count ? '=' : digits[bits >> (18 - 6 * i) & 63], page);
    }
}

static void write_figure(FILE *page, const char *folder, const char *stem, const char *caption) {
    if (!file_exists(path_format("%s/%s.csv", folder, stem).text)) return;
    FILE *svg = fopen(path_format("%s/%s.svg", folder, stem).text, "rbe");
    fputs("<figure>", page);
    if (svg) {
        fputs("<img alt=\"", page);
        html_text(page, caption);
        fputs("\" src=\"data:image/svg+xml;base64,", page);
        write_base64(page, svg);
        fputs("\">", page);
        fclose(svg);
    }
    fputs("<figcaption>", page);
    html_text(page, caption);
    if (!svg) fputs(" (Not drawn: gnuplot is absent or failed, or there is no data.)", page);
    write_link(page, folder, stem, ".csv", "CSV");
    write_link(page, folder, stem, ".svg", "SVG");
    write_link(page, folder, stem, ".pdf", "PDF");
    fputs("</figcaption></figure>\n", page);
}

void html_report_items(FILE *page, const char *folder, const char *subfolder,
                       const report_item *list, const checks *results) {
    for (; list && list->name; list++)
        (list->form == AS_FIGURE ? write_figure : html_table)(
            page, folder, path_join(subfolder, list->name).text,
            formatted("%s%s", list->caption, checks_setup_of(results, list->name)).text);
}
