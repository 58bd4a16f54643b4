/* screen PROGRAM STORE KEYS: drives the full screen on an 80x24 terminal, and prints the median
 * milliseconds to the first screen, for a key, for the edit that KEYS and Enter make, for its undo,
 * and for a letter typed into a list of types. Each is timed from the key to the last byte of the
 * answer; the letter to the first, since the list fills up afterwards. */
#include "tests/bench/clock.h"

#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* An answer has ended after this much silence. */
enum { TIMES = 5, RUNS = 9, SILENCE_MS = 150, PATIENCE_MS = 20000 };

struct answer {
    double first, last;
};

static struct answer answer_to(int terminal, const char *keys, double start)
{
    char bytes[1 << 16];
    double first = -1, last = -1;
    if (write(terminal, keys, strlen(keys)) < 0)
        exit(2);
    struct pollfd waiting = {.fd = terminal, .events = POLLIN};
    while (poll(&waiting, 1, last < 0 ? PATIENCE_MS : SILENCE_MS) > 0 &&
           read(terminal, bytes, sizeof bytes) > 0) {
        last = now_ms();
        first = first < 0 ? last : first;
    }
    if (last < 0) {
        fprintf(stderr, "screen: no answer to \"%s\"\n", keys);
        exit(2);
    }
    return (struct answer){first - start, last - start};
}

int main(int argc, char **argv)
{
    double times[TIMES][RUNS];
    for (size_t i = 0; argc == 4 && i < RUNS; i++) {
        int terminal;
        double start = now_ms();
        pid_t child = forkpty(&terminal, NULL, NULL, &(struct winsize){.ws_row = 24, .ws_col = 80});
        if (child == 0) {
            setenv("TERM", "xterm", 1);
            execl(argv[1], argv[1], argv[2], (char *)NULL);
            _exit(127);
        }
        times[0][i] = answer_to(terminal, "", start).last;
        times[1][i] = answer_to(terminal, "j", now_ms()).last;
        answer_to(terminal, argv[3], 0);
        times[2][i] = answer_to(terminal, "\r", now_ms()).last;
        times[3][i] = answer_to(terminal, "u", now_ms()).last;
        answer_to(terminal, "apart\rnew\r77", 0);
        times[4][i] = answer_to(terminal, "7", now_ms()).first;
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
        close(terminal);
    }
    for (size_t i = 0; argc == 4 && i < TIMES; i++)
        printf("%.1f%c", median(times[i], RUNS), i + 1 < TIMES ? ' ' : '\n');
    return argc == 4 ? 0 : 2;
}
