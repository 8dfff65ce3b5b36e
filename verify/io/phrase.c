#include "io/phrase.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

phrase phrase_of(const char *format, ...) {
    phrase out;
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

void append_shell_word(phrase *command, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./=,:";
    const char *quote = *word && !word[strspn(word, plain)] ? "" : "'";
    APPEND(command->text, "%s%s", *command->text ? " " : "", quote);
    for (; *word; word++) APPEND(command->text, *word == '\'' ? "'\\%c'" : "%c", *word);
    APPEND(command->text, "%s", quote);
}
