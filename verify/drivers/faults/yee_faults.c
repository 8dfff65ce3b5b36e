/* Faults that were seen in routines taken from production codes on the Yee mesh. */
#include "drivers/faults/fault.h"

const fault yee_faults[] = {
    {"Yee: wrong cross term out of the plane", 1, .yee = {FLAW_CROSS_TERM, YEE_ESIRKEPOV, 1}},
    {"Yee: with no shift each piece weighs 1", 2,
     .yee = {FLAW_WHOLE_PIECES, YEE_SPLIT_ESIRKEPOV, 2}},
    {"Yee: a zigzag without dy dz / 12", 1, .yee = {FLAW_NO_TWELFTH, YEE_ZIGZAG, 3}},
    {0}};
