/* Helpers that are not static, with names that the C library has too. */
#include "common_names.h"

int step(int n) {
    return n + 1;
}

int advance(int n) {
    return n + 2;
}

int index(int n) {
    return n + 3;
}
