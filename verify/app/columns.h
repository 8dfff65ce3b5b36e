#ifndef HEADINGS_H
#define HEADINGS_H

/* The words that head a CSV column on a report page, or NULL if it has none. */
const char *heading_of(const char *column);

#endif
