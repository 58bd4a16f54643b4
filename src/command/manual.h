/* The manual's command reference, from the command table. */
#ifndef COMMAND_MANUAL_H
#define COMMAND_MANUAL_H

#include "base/arena.h"

#include <stdio.h>

/* Writes millwright-commands(7) in mdoc. */
void manual_write(struct arena *arena, FILE *out);

#endif
