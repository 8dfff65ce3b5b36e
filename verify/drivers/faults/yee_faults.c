/* Faults that were seen in routines taken from production codes on the Yee mesh. */
#include "drivers/faults/fault.h"

const fault yee_faults[] = {
    {.name = "Yee: wrong cross term out of the plane",
     .degree = 1,
     .yee = {.flaw = FLAW_CROSS_TERM, .scheme = YEE_ESIRKEPOV, .dimensions = 1}},
    {.name = "Yee: with no shift each piece weighs 1",
     .degree = 2,
     .yee = {.flaw = FLAW_WHOLE_PIECES, .scheme = YEE_SPLIT_ESIRKEPOV, .dimensions = 2}},
    {.name = "Yee: a zigzag without dy dz / 12",
     .degree = 1,
     .yee = {.flaw = FLAW_NO_TWELFTH, .scheme = YEE_ZIGZAG, .dimensions = 3}},
    {0}};
