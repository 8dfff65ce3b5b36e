#include "paper/claims.h"

#include "io/table_reader.h"
#include "oracles/extremes.h"

void claim(const claim_table *claims, const char *name, const char *paper, double ours,
           criterion wanted) {
    const bool has_low = isfinite(wanted.low), has_high = isfinite(wanted.high);
    bool holds = true;
    fixed_string words = {""};
    if (has_low) {
        const check *made = check_at_least(claims->run, ours, wanted.low, "%s%s", name,
                                           has_high ? " (from below)" : "");
        holds = made->verdict == VERDICT_PASS;
        APPEND(words.text, has_high ? "%g to " : "at least %.3g", wanted.low);
    }
    if (has_high) {
        holds =
            check_at_most(claims->run, ours, wanted.high, "%s", name)->verdict == VERDICT_PASS &&
            holds;
        APPEND(words.text, has_low ? "%g" : "at most %.3g", wanted.high);
    }
    APPEND(words.text, " (our limit)");
    table_add_text(claims->out, name);
    table_add_text(claims->out, paper);
    TABLE_ADD(claims->out, ours);
    table_add_text(claims->out, words.text);
    table_add_text(claims->out, verdict_name(holds ? VERDICT_PASS : VERDICT_FAIL));
}

void claim_at_most(const claim_table *claims, const char *name, const char *paper, double ours,
                   double high) {
    claim(claims, name, paper, ours, (criterion){.low = -INFINITY, .high = high});
}

static bool is_of_degree(table_reader *in, int degree) {
    double value = NAN;
    return !degree ||
           (table_reader_number(in, table_reader_find(in, "degree"), &value) && value == degree);
}

written_column claims_read(const claim_table *claims, const char *name, const char *column) {
    return claims_read_degree(claims, name, column, 0);
}

written_column claims_read_degree(const claim_table *claims, const char *name, const char *column,
                                  int degree) {
    oc_error unread = {0};
    written_column found = {0};
    table_reader *in = table_reader_open(path_format("%s/%s.csv", claims->run->folder, name).text,
                                         column, &unread);
    int index = NO_COLUMN;
    read_result result = READ_FAILED;
    bool sound = in && table_reader_require(in, column, &index, &unread);
    while (sound && (result = table_reader_next(in, &unread)) == READ_OK)
        if (is_of_degree(in, degree))
            sound = found.count < MAX_WRITTEN_ROWS &&
                    table_reader_number(in, index, &found.value[found.count++]);
    table_reader_close(in);
    return result == READ_END && (found.count || degree)
               ? found
               : (written_column){.count = 1, .value = {NAN}};
}

double claims_largest_difference(const written_column *a, const written_column *b) {
    double largest = a->count == b->count ? 0 : NAN;
    for (size_t i = 0; i < a->count; i++)
        largest = larger(largest, fabs(a->value[i] - b->value[i]));
    return largest;
}

column_sizes claims_sizes(const claim_table *claims, const char *name, const char *column) {
    const written_column found = claims_read(claims, name, column);
    column_sizes sizes = {.least = INFINITY};
    for (size_t i = 0; i < found.count; i++) {
        sizes.least = smaller(sizes.least, fabs(found.value[i]));
        sizes.largest = larger(sizes.largest, fabs(found.value[i]));
        sizes.mean += fabs(found.value[i]);
    }
    sizes.mean /= (double)found.count;
    return sizes;
}

void claims_check_times(const claim_table *claims, const char *name, long first_step) {
    const written_column steps = claims_read(claims, name, "step"),
                         times = claims_read(claims, name, "time");
    double wrong = fabs((double)(claims->settings->n_steps + 1 - first_step) - (double)steps.count);
    for (size_t i = 0; i < steps.count; i++) {
        const double step = (double)first_step + (double)i;
        wrong += steps.value[i] != step || times.value[i] != step * claims->settings->dt;
    }
    check_at_most(claims->run, wrong, 0, "%s: rows that are missing or at the wrong time", name);
}
