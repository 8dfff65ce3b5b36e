#ifndef COMMON_NAMES_H
#define COMMON_NAMES_H

int step(int n);
int advance(int n);
int index(int n);

#endif
