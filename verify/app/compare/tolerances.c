#include "app/compare/tolerances.h"

#include "io/number.h"

#include <string.h>

bool tolerances_add(tolerances *all, const char *text, bool relative, oc_error *error) {
    const char *equals = strrchr(text, '=');
    if (all->count == MAX_OVERRIDES)
        return refuse(error, "expected at most %d tolerances", MAX_OVERRIDES);
    tolerance_override *added = &all->list[all->count++];
    *added = (tolerance_override){
        .text = text, .column_length = equals ? (size_t)(equals - text) : 0, .relative = relative};
    return number_read_real(equals ? equals + 1 : text, 0, 1e300, &added->value, error);
}

const tolerance_override *tolerances_find(tolerances *all, const char *column, bool relative) {
    const tolerance_override *found = NULL;
    for (tolerance_override *o = all->list; o < all->list + all->count; o++) {
        const bool named = o->column_length && o->column_length == strlen(column) &&
                           strncasecmp(o->text, column, o->column_length) == 0;
        o->used = o->used || named || !o->column_length;
        if (o->relative == relative &&
            (named || (!o->column_length && !(found && found->column_length))))
            found = o;
    }
    return found;
}
