/* A CSV file as a table that fits the page. */
#ifndef HTML_TABLE_H
#define HTML_TABLE_H

#include <stdbool.h>
#include <stdio.h>

/* Escapes the text. */
void html_text(FILE *page, const char *text);

typedef struct {
    int rows, columns; /* no rows if the file cannot be read */
    bool has_verdicts;
} table_shape;

table_shape html_table_shape(const char *csv);

/* A wide table is turned on its side. A long one is folded away, unless it gives verdicts. */
void html_table_body(FILE *page, const char *csv, table_shape shape);

#endif
