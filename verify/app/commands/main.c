/* Compiled once as orbitcheck, and once for each driver with ONLY_DRIVER as its name. */
#include "app/commands/dispatch.h"

#include <stddef.h>

#ifndef ONLY_DRIVER
#define ONLY_DRIVER NULL
#endif

int main(int count, char **words) {
    return command_main(count, words, ONLY_DRIVER);
}
