#ifndef DISPATCH_H
#define DISPATCH_H

/* The whole program. Called as orbitcheck-DRIVER, it is that driver's own. */
int command_main(int count, char **words);

#endif
