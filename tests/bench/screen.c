/* screen PROGRAM STORE KEYS: drives the full screen on an 80x24 terminal, and prints the median
 * milliseconds to the first screen, for a key, for the edit that KEYS and Enter make, and for its
 * undo. Each is timed from the key to the last byte of the answer. */
#include "tests/bench/clock.h"

#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* An answer has ended after this much silence. */
enum { RUNS = 9, SILENCE_MS = 150, PATIENCE_MS = 20000 };

static double answer_time(int terminal, const char *keys, double start)
{
    char bytes[1 << 16];
    double last = -1;
    if (write(terminal, keys, strlen(keys)) < 0)
        exit(2);
    struct pollfd waiting = {.fd = terminal, .events = POLLIN};
    while (poll(&waiting, 1, last < 0 ? PATIENCE_MS : SILENCE_MS) > 0 &&
           read(terminal, bytes, sizeof bytes) > 0)
        last = now_ms();
    if (last < 0) {
        fprintf(stderr, "screen: no answer to \"%s\"\n", keys);
        exit(2);
    }
    return last - start;
}

int main(int argc, char **argv)
{
    double times[4][RUNS];
    for (size_t i = 0; argc == 4 && i < RUNS; i++) {
        int terminal;
        double start = now_ms();
        pid_t child = forkpty(&terminal, NULL, NULL, &(struct winsize){.ws_row = 24, .ws_col = 80});
        if (child == 0) {
            setenv("TERM", "xterm", 1);
            execl(argv[1], argv[1], argv[2], (char *)NULL);
            _exit(127);
        }
        times[0][i] = answer_time(terminal, "", start);
        times[1][i] = answer_time(terminal, "j", now_ms());
        answer_time(terminal, argv[3], 0);
        times[2][i] = answer_time(terminal, "\r", now_ms());
        times[3][i] = answer_time(terminal, "u", now_ms());
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
        close(terminal);
    }
    for (size_t i = 0; argc == 4 && i < 4; i++)
        printf("%.1f%c", median(times[i], RUNS), i < 3 ? ' ' : '\n');
    return argc == 4 ? 0 : 2;
}
