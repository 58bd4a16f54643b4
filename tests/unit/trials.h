/* What the seeded tests of stores share. */
#ifndef TESTS_TRIALS_H
#define TESTS_TRIALS_H

#include "base/map.h"

#include <stdlib.h>
#include <unistd.h>

struct dice {
    uint64_t seed, throws;
};

/* A number below `bound`, the same on every machine. */
static inline size_t roll(struct dice *dice, size_t bound)
{
    dice->throws++;
    return hash_bytes(&dice->throws, sizeof dice->throws, dice->seed) % bound;
}

/* Runs `trial` for each seed from `first` up to `end`, with the path of a new, empty file. */
static inline void try_in_files(void (*trial)(uint64_t seed, const char *path), uint64_t first,
                                uint64_t end)
{
    for (uint64_t seed = first; seed < end; seed++) {
        char path[] = "/tmp/millwright-trial-XXXXXX";
        close(mkstemp(path));
        trial(seed, path);
        unlink(path);
    }
}

#endif
