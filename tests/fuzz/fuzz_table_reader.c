/* A table is refused with a message, or every cell of every row can be read. */
#include "fuzz.h"
#include "io/table_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    oc_error error = {0};
    table_reader *in =
        table_reader_open(file_of(bytes, count).text, count % 2 ? "vx" : NULL, &error);
    read_result result = READ_FAILED;
    while (in && (result = table_reader_next(in, &error)) == READ_OK)
        for (int column = 0; column < table_reader_columns(in); column++) {
            double value;
            oc_error ignored = {0};
            table_reader_finite(in, column, &value, &ignored);
        }
    table_reader_close(in);
    if ((result == READ_FAILED) != (error.status != OC_OK)) abort();
    return 0;
}
