#include "paper/section.h"

const report_item claims_items[] = {
    {"claims", AS_TABLE,
     "What the paper claims of each table and figure, beside what our file holds. The paper sets "
     "no limits, so each criterion is ours."},
    {0}};

void paper_reproduce(driver_run *run, const paper_runs *runs, const paper_section *const *sections,
                     size_t count) {
    if (!run->folder) return; /* claims are read from the files */
    if (runs->split.count) paper_describe_runs(run, &runs->settings);
    for (size_t i = 0; i < count; i++)
        if (sections[i]->write) sections[i]->write(run, runs);
    const claim_table claims = {
        .run = run,
        .out = driver_table(run, "claims", "claim,paper,ours,criterion,verdict"),
        .settings = &runs->settings,
        .has_split = runs->split.count > 0,
        .has_unsplit = runs->unsplit.count > 0};
    for (size_t i = 0; i < count; i++) sections[i]->claim(&claims);
    table_writer_close(claims.out);
}

void paper_reproduce_section(driver_run *run, const paper_section *section) {
    const deck settings = paper_deck(run);
    paper_runs runs = {0};
    if (run->folder && section->shows != SHOWS_NO_RUN)
        paper_runs_take(run, &settings, section->shows == SHOWS_BOTH_RUNS, &runs);
    paper_reproduce(run, &runs, &section, 1);
    paper_runs_free(&runs);
}
