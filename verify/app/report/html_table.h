/* Writes a CSV file into the report's page, as an HTML table that fits the page. */
#ifndef HTML_TABLE_H
#define HTML_TABLE_H

#include <stdbool.h>
#include <stdio.h>

/* Writes text, with the characters that HTML reserves escaped. */
void html_text(FILE *page, const char *text);

typedef struct {
    int rows, columns; /* `rows` is 0 if the file cannot be read */
    bool has_verdicts;
} table_shape;

table_shape html_table_shape(const char *csv);

/* Writes the table. A wide one is turned on its side, and a long one is folded away unless it gives
 * verdicts. */
void html_table_body(FILE *page, const char *csv, table_shape shape);

#endif
