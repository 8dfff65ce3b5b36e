#include "io/fixed_string.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

fixed_string formatted(const char *format, ...) {
    fixed_string out;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out.text, sizeof out.text, format, arguments);
    va_end(arguments);
    return out;
}

void append(char *text, size_t size, const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

fixed_string on_one_line(const char *text) {
    fixed_string out = {""};
    for (size_t used = 0; *text && used + 2 < sizeof out.text; text++) {
        if (*text == '\n') out.text[used++] = '\\';
        out.text[used++] = (char)(*text == '\n'                                    ? 'n'
                                  : iscntrl((unsigned char)*text) && *text != '\t' ? '?'
                                                                                   : *text);
    }
    return out;
}

void append_shell_word(fixed_string *command, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./=,:";
    const char *quote = *word && !word[strspn(word, plain)] ? "" : "'";
    APPEND(command->text, "%s%s", *command->text ? " " : "", quote);
    for (; *word; word++)
        if (iscntrl((unsigned char)*word))
            APPEND(command->text, "'$'\\%03o''", (unsigned)*word);
        else
            APPEND(command->text, *word == '\'' ? "'\\%c'" : "%c", *word);
    APPEND(command->text, "%s", quote);
}
