#include "app/compare/compare.h"
#include "app/commands/commands.h"

exit_status command_compare(options *given, oc_error *error) {
    tolerances *limits = &given->tolerances;
    comparison total = {0};
    if (limits->exact && limits->count)
        (void)refuse(error, "--exact leaves no room for --rtol or --atol");
    if (error->status ||
        !compare_paths(given->operands.word[0], given->operands.word[1], limits, &total, error))
        return EXIT_REFUSED;
    for (const tolerance_override *o = limits->list; o < limits->list + limits->count; o++)
        if (o->column_length && !o->used && !total.differing)
            (void)refuse(error, "%s %s: no table has that column",
                         o->relative ? "--rtol" : "--atol", o->text);
    if (total.differing)
        printf("DIFFERENT: %zu of %zu table(s)\n", total.differing, total.tables);
    else if (!limits->quiet && !error->status)
        printf("SAME: %zu table(s) agree\n", total.tables);
    return total.differing ? EXIT_FAILED : EXIT_HOLDS;
}
