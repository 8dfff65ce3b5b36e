#include "harness/outside/linking.h"

#include <dlfcn.h>

static void *open_library(const char *path, int flags, oc_error *error) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | flags);
    if (!library) (void)refuse(error, "cannot load the kernel: %s", dlerror());
    return library;
}

#if defined(__GLIBC__) && defined(__LP64__)
#include <link.h>

/* Whether this program runs under a sanitizer. That must come first in the search for names, to see
 * the library's calls, and it ends a program that asks for another order. */
static bool has_sanitizer(void) {
    return dlsym(RTLD_DEFAULT, "__sanitizer_set_report_path") &&
           dlsym(RTLD_DEFAULT, "__interceptor_malloc");
}

static Elf64_Xword dynamic_entry(const struct link_map *object, Elf64_Sxword tag) {
    for (const Elf64_Dyn *entry = object->l_ld; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag) return entry->d_un.d_val;
    return 0;
}

/* The address of one table in an object's dynamic section. On most processors the loader has added
 * the object's base already. */
static const char *dynamic_table(const struct link_map *object, Elf64_Sxword tag) {
    const Elf64_Addr address = dynamic_entry(object, tag);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): ELF keeps addresses as numbers */
    return (const char *)(address < object->l_addr ? object->l_addr + address : address);
}

/* Whether the library, or one that it brought in, has this name, and so did the program before it.
 * Names that begin with an underscore belong to the system, whose versions are meant to win. */
static bool clashes(void *library, const struct link_map *first, const char *name) {
    const void *own = dlsym(library, name), *earlier = dlsym(RTLD_DEFAULT, name);
    /* The C library keeps `step` and `advance` for old programs, where only this call finds
     * them. */
    if (!earlier) earlier = dlvsym(RTLD_DEFAULT, name, "GLIBC_2.2.5");
    if (!earlier) earlier = dlvsym(RTLD_DEFAULT, name, "GLIBC_2.17");
    struct link_map *home = NULL;
    Dl_info place;
    if (*name == '_' || !own || !earlier || own == earlier ||
        !dladdr1(own, &place, (void **)&home, RTLD_DL_LINKMAP))
        return false;
    while (first && first != home) first = first->l_next;
    return first != NULL;
}

/* The first name that clashes, or NULL. It looks among the names that the loader had to find for
 * the library, and for those loaded after it. */
static const char *first_clash(void *library) {
    static const Elf64_Sxword lists[][2] = {{DT_JMPREL, DT_PLTRELSZ}, {DT_RELA, DT_RELASZ}};
    struct link_map *first = NULL;
    dlinfo(library, RTLD_DI_LINKMAP, &first);
    for (const struct link_map *object = first; object; object = object->l_next)
        for (size_t list = 0; list < COUNT_OF(lists); list++) {
            const Elf64_Rela *uses = (const Elf64_Rela *)dynamic_table(object, lists[list][0]);
            const Elf64_Sym *symbols = (const Elf64_Sym *)dynamic_table(object, DT_SYMTAB);
            for (size_t i = 0; i < dynamic_entry(object, lists[list][1]) / sizeof *uses; i++) {
                const char *name =
                    dynamic_table(object, DT_STRTAB) + symbols[ELF64_R_SYM(uses[i].r_info)].st_name;
                if (*name && clashes(library, first, name)) return name;
            }
        }
    return NULL;
}

void *load_with_own_functions(const char *path, oc_error *error) {
    if (!has_sanitizer()) return open_library(path, RTLD_DEEPBIND, error);
    void *library = open_library(path, 0, error);
    const char *name = library ? first_clash(library) : NULL;
    if (!name) return library;
    (void)refuse(
        error,
        "%.1024s: its name `%.80s` clashes with one of the system's, and under a sanitizer the "
        "system's would be used. Make it static, rename it, or link with -Wl,-Bsymbolic",
        path, name);
    return NULL;
}

#else

/* Only the GNU C library can make a library prefer its own functions, so elsewhere it is loaded as
 * usual. */
void *load_with_own_functions(const char *path, oc_error *error) {
    return open_library(path, 0, error);
}

#endif
