#include "harness/checks/search.h"

static double limit_of(const search *s, size_t which) {
    static const double limits[] = {
        [TO_ROUNDOFF] = ROUNDOFF_LIMIT, [EXACTLY] = 0, [WITHIN_ALLOWANCE] = 1};
    return which < s->count ? limits[s->properties[which].holds] : 0;
}

bool search_fails(const search *s, size_t which) {
    return !(s->worst[which].error <= limit_of(s, which));
}

void search_try(search *s, unsigned wanted) {
    finding found[MAX_FINDINGS] = {{0}};
    s->methods->examine(s, wanted, found);
    s->any_ended_well = s->any_ended_well || found[ABNORMAL_END].error == 0;
    for (size_t p = 0; p < MAX_FINDINGS; p++) {
        if (!finding_is_worse(found[p].error, &s->worst[p]) ||
            (s->methods->first_failure_counts && search_fails(s, p)))
            continue;
        s->worst[p] = found[p];
        if (!search_fails(s, p)) continue;
        s->methods->copy(s, p, CANDIDATE);
        s->has_failed = true;
    }
}

bool search_attempt(search *s) {
    const size_t which = s->shrinking.which;
    finding found[MAX_FINDINGS] = {{0}};
    if (!s->methods->admits || s->methods->admits(s, which))
        s->methods->examine(s, which == ABNORMAL_END ? ALL_PROPERTIES : 1U << which, found);
    const bool still_fails = !(found[which].error <= s->shrinking.bar);
    if (still_fails) {
        s->worst[which] = found[which];
        s->methods->copy(s, which, CANDIDATE);
        s->shrinking.changed = true;
    }
    s->methods->copy(s, CANDIDATE, which);
    return still_fails;
}

void search_attempt_values(search *s, double *value, const double *simpler, size_t count) {
    const double was = *value;
    for (size_t i = 0; i < count && simpler[i] != was; i++) {
        *value = simpler[i];
        if (search_attempt(s)) return;
    }
}

/* A simpler input is kept only if its error is still above `bar`, so that a gross failure is not
 * traded for a marginal one. */
void search_shrink(search *s, size_t which) {
    enum { MOST_ROUNDS = 4 };
    const double limit = limit_of(s, which);
    s->shrinking.which = which;
    s->shrinking.bar = fmax(limit, fmin(1e-3 * s->worst[which].error, 1e6 * limit));
    s->shrinking.changed = true;
    s->methods->copy(s, CANDIDATE, which);
    for (int round = 0; round < MOST_ROUNDS && s->shrinking.changed; round++) {
        s->shrinking.changed = false;
        s->methods->simplify(s, which);
    }
}

static void describe(search *s, size_t which, const char *warning, check *failed) {
    *failed->detail = '\0';
    APPEND(failed->detail, "%s%s", warning, s->methods->describe(s, which).text);
}

fixed_string search_note_if_unrepeatable(checks *results, const finding *first,
                                         const finding *again) {
    const bool alike =
        isfinite(first->error) && isfinite(again->error)
            ? fabs(first->error - again->error) <= ROUNDOFF_LIMIT + 1e-9 * first->error
            : isfinite(first->error) == isfinite(again->error);
    if (alike) return (fixed_string){""};
    results->diagnosis =
        formatted("the kernel's result is not repeatable: the same input gave different answers. "
                  "The usual causes are memory that was never set, and state that is kept between "
                  "calls. Mend that before any identity.");
    return formatted(
        "not repeatable: when this input was run again, the error was %.3g and not %.3g\n",
        again->error, first->error);
}

/* Runs the failing input again, after other calls each time. A whole problem is left out, since its
 * copy ends at the step that failed. */
static fixed_string try_again(search *s, size_t which) {
    enum { TRIES = 3 };
    fixed_string words = {""};
    if (which == ABNORMAL_END || s->methods->first_failure_counts) return words;
    for (int i = 0; i < TRIES && !*words.text; i++) {
        finding again[MAX_FINDINGS] = {{0}};
        s->methods->copy(s, CANDIDATE, which);
        s->methods->examine(s, i == 1 ? ALL_PROPERTIES : 1U << which, again);
        words = search_note_if_unrepeatable(s->run->results, &s->worst[which], &again[which]);
    }
    return words;
}

/* Describes a failure, and shrinks and saves its input. It is described before it is shrunk too, in
 * case shrinking ends in a crash. A replayed input is left as it is, and so is one whose result is
 * not repeatable. */
static void explain(search *s, size_t which, bool saves, check *failed) {
    const fixed_string warning = try_again(s, which);
    describe(s, which, warning.text, failed);
    if (!saves || !s->run->folder) return;
    if (!*warning.text) search_shrink(s, which);
    describe(s, which, warning.text, failed);
    s->methods->save(s, which, which == ABNORMAL_END ? "abnormal_end" : s->properties[which].column,
                     failed);
}

void search_judge(search *s) {
    bool saves = true;
    if (search_fails(s, ABNORMAL_END))
        explain(s, ABNORMAL_END, saves, check_at_most(s->run, 1, 0, "abnormal ends of the kernel"));
    for (size_t p = 0; p < s->count && s->any_ended_well; p++) {
        if (s->methods->is_checked && !s->methods->is_checked(s, p)) continue;
        const property *claim = &s->properties[p];
        check *made = check_at_most(s->run, s->worst[p].error, limit_of(s, p), "%s%s", claim->name,
                                    claim->holds == TO_ROUNDOFF ? " [eps]" : "");
        if (made->verdict == VERDICT_PASS) continue;
        explain(s, p, saves, made);
        saves = !s->methods->first_failure_counts;
    }
}
