#include "harness/checks/checks.h"

#include "io/table_writer.h"
#include "io/terminal.h"
#include "io/text.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

const char checks_header[] = "check,measured,relation,limit,verdict",
           unchecked_header[] = "check,reason";

static check *new_check(checks *all, const char *name) {
    if (all->count == MAX_CHECKS) {
        (void)refuse(&all->error, "a driver may make at most %d checks", MAX_CHECKS);
        all->count--;
    }
    check *added = &all->list[all->count++];
    *added = (check){.measured = NAN, .limit = NAN};
    APPEND(added->name, "%s", name);
    return added;
}

check *checks_add(checks *all, const char *name, double measured, relation kind, double limit) {
    check *added = new_check(all, name);
    const bool holds = kind == AT_MOST ? measured <= limit : measured >= limit;
    added->measured = measured;
    added->relation = kind;
    added->limit = limit;
    added->verdict = holds && isfinite(measured) && isfinite(limit) ? VERDICT_PASS : VERDICT_FAIL;
    return added;
}

void checks_add_unchecked(checks *all, const char *name, const char *reason) {
    check *added = new_check(all, name);
    added->verdict = VERDICT_NOT_CHECKED;
    APPEND(added->detail, "%s", reason);
}

void checks_remark(checks *all, const char *format, ...) {
    fixed_string line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    if (!strstr(all->remarks.text, line.text)) APPEND(all->remarks.text, "%s\n", line.text);
}

/* The place of a report item's set-up, or else the first place that is free. */
static size_t setup_index(const checks *all, const char *name) {
    size_t i = 0;
    while (i + 1 < MAX_REPORT_ITEMS && *all->setups[i].item_name &&
           strcmp(all->setups[i].item_name, name) != 0)
        i++;
    return i;
}

void checks_add_setup(checks *all, const char *report_items, const char *sentence) {
    while (*report_items) {
        const short_text name = text_take_word(&report_items);
        report_item_setup *setup = &all->setups[setup_index(all, name.text)];
        if (!*setup->item_name) APPEND(setup->item_name, "%s", name.text);
        APPEND(setup->text, " %s", sentence);
    }
}

const char *checks_setup_of(const checks *all, const char *name) {
    return all->setups[setup_index(all, name)].text;
}

size_t checks_count(const checks *all, verdict wanted) {
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++) count += all->list[i].verdict == wanted;
    return count;
}

const char *relation_symbol(relation kind) {
    return kind == AT_MOST ? "<=" : ">=";
}

const char *verdict_name(verdict given) {
    static const char *const names[] = {"pass", "fail", "not checked", "known failure"};
    return names[given];
}

static void write_unchecked(const checks *all, const char *folder, oc_error *error) {
    table_writer *out =
        table_writer_open(path_join(folder, "not_checked.csv").text, unchecked_header, error);
    for (const check *c = all->list; c < all->list + all->count; c++)
        if (c->verdict == VERDICT_NOT_CHECKED) {
            table_add_text(out, c->name);
            table_add_text(out, c->detail);
        }
    table_writer_close(out);
}

bool checks_write(const checks *all, const char *folder, oc_error *error) {
    if (checks_count(all, VERDICT_NOT_CHECKED)) write_unchecked(all, folder, error);
    table_writer *out =
        table_writer_open(path_join(folder, "checks.csv").text, checks_header, error);
    for (const check *c = all->list; c < all->list + all->count; c++) {
        if (c->verdict == VERDICT_NOT_CHECKED) continue;
        table_add_text(out, c->name);
        TABLE_ADD(out, c->measured);
        table_add_text(out, relation_symbol(c->relation));
        TABLE_ADD(out, c->limit);
        table_add_text(out, verdict_name(c->verdict));
    }
    table_writer_close(out);
    return !error->status;
}

void checks_print(const checks *all) {
    static const colour shades[] = {COLOUR_GREEN, COLOUR_RED, COLOUR_YELLOW, COLOUR_YELLOW};
    int width = 0;
    for (const check *c = all->list; c < all->list + all->count; c++)
        if ((int)strlen(c->name) > width) width = (int)strlen(c->name);
    printf("  %-*s  %9s     %-9s  verdict\n", width, "check", "measured", "limit");
    for (const check *c = all->list; c < all->list + all->count; c++) {
        if (c->verdict == VERDICT_NOT_CHECKED)
            printf("  %-*s  %9s     %-9s  ", width, c->name, "", "");
        else
            printf("  %-*s  %9.3g  %s %-9.3g  ", width, c->name, c->measured,
                   relation_symbol(c->relation), c->limit);
        print_coloured(shades[c->verdict], verdict_name(c->verdict));
        if (c->verdict == VERDICT_NOT_CHECKED) printf(": %s", c->detail);
        putchar('\n');
    }
}
