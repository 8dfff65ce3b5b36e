/* From the command line to a command. */
#ifndef DISPATCH_H
#define DISPATCH_H

/* Runs the whole program, and returns its exit status. If the program is called under the name
 * orbitcheck-DRIVER, it runs that driver. */
int command_main(int count, char **words);

#endif
