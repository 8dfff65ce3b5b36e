#include "paper/section.h"

const exhibit claims_exhibit[] = {
    {"claims", AS_TABLE,
     "Each quantitative claim of the paper, beside what the tables below hold. The paper sets no "
     "limits, so each criterion is ours."},
    {0}};

void paper_reproduce(driver_run *run, const paper_runs *runs, const paper_section *const *sections,
                     size_t count) {
    if (runs->split.count) paper_remark_size(run, &runs->settings);
    for (size_t i = 0; i < count; i++) sections[i]->write(run, runs);
    const claim_table claims = {run,
                                driver_table(run, "claims", "claim,paper,ours,criterion,verdict"),
                                &runs->settings, runs->split.count > 0, runs->unsplit.count > 0};
    for (size_t i = 0; i < count; i++) sections[i]->claim(&claims);
    table_close(claims.out);
}

/* Claims are read from the files, so a run that writes none leaves the paper out. */
void paper_reproduce_share(driver_run *run, const paper_section *share, const paper_runs *taken) {
    if (!run->folder) return;
    const deck settings = paper_deck(run);
    paper_runs own = {0};
    if (!taken) paper_runs_take(run, &settings, !share->shows_split_run_alone, &own);
    paper_reproduce(run, taken ? taken : &own, &share, 1);
    paper_runs_free(&own);
}
