/* While the caller writes one batch to the stream, a thread writes the next into memory. Whenever
 * that fails, the caller does the work itself. */
#include "base/relay.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

/* The caller's batch is the smaller, as it also passes on the other. */
enum { OWN_BATCH = 2000, OTHER_BATCH = 3000 };

struct batch {
    relay_writer *write;
    const void *context;
    size_t first, end;
    FILE *memory;
    char *bytes;
    size_t size;
    bool is_whole;
};

static void *write_to_memory(void *argument)
{
    struct batch *batch = argument;
    rewind(batch->memory);
    batch->write(batch->context, batch->memory, batch->first, batch->end);
    batch->is_whole = fflush(batch->memory) == 0 && !ferror(batch->memory);
    return NULL;
}

static void pass_on(struct batch *batch, FILE *stream)
{
    if (batch->is_whole)
        fwrite(batch->bytes, 1, batch->size, stream);
    else
        batch->write(batch->context, stream, batch->first, batch->end);
    batch->is_whole = false;
}

void relay_write(FILE *stream, size_t count, relay_writer *write, const void *context)
{
    struct batch batches[2] = {{write, context, .memory = NULL}, {write, context, .memory = NULL}};
    size_t done = 0, round = 0;
    for (; count - done >= OWN_BATCH + OTHER_BATCH; round++) {
        struct batch *next = &batches[round % 2];
        if (!next->memory)
            next->memory = open_memstream(&next->bytes, &next->size);
        next->first = done + OWN_BATCH;
        next->end = next->first + OTHER_BATCH;
        pthread_t thread;
        bool is_running = next->memory && pthread_create(&thread, NULL, write_to_memory, next) == 0;
        pass_on(&batches[(round + 1) % 2], stream);
        write(context, stream, done, next->first);
        if (is_running)
            pthread_join(thread, NULL);
        done = next->end;
    }
    pass_on(&batches[(round + 1) % 2], stream);
    write(context, stream, done, count);
    for (size_t i = 0; i < 2; i++) {
        if (batches[i].memory)
            fclose(batches[i].memory);
        free(batches[i].bytes);
    }
}
