#ifndef DISPATCH_H
#define DISPATCH_H

/* The whole program. With a driver's name, that driver's own program. */
int command_main(int count, char **words, const char *only_driver);

#endif
