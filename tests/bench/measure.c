/* measure RUNS COMMAND... [--beside COMMAND...]: prints each command's median wall time in
 * milliseconds and its peak memory in megabytes. Two commands take turns, so that both meet the
 * same load. If $BEFORE is set, that shell command runs untimed before each run. */
#include "tests/bench/clock.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* Status 1 is findings, which some jobs are meant to have. */
static bool run(char *const *command, struct rusage *usage)
{
    pid_t child = fork();
    if (child == 0) {
        int nowhere = open("/dev/null", O_RDWR);
        for (int stream = 0; stream < 3; stream++)
            dup2(nowhere, stream);
        execvp(command[0], command);
        _exit(127);
    }
    int status;
    return child > 0 && wait4(child, &status, 0, usage) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) <= 1;
}

struct job {
    char **command;
    double times[MOST_RUNS];
    long peak;
};

static bool measure(struct job *job, size_t turn)
{
    char shell[] = "sh", option[] = "-c", *before[] = {shell, option, getenv("BEFORE"), NULL};
    struct rusage usage;
    bool ok = !before[2] || run(before, &usage);
    double start = now_ms();
    if (!ok || !run(job->command, &usage)) {
        fprintf(stderr, "measure: %s failed\n", job->command[0]);
        return false;
    }
    job->times[turn] = now_ms() - start;
    job->peak = usage.ru_maxrss > job->peak ? usage.ru_maxrss : job->peak;
    return true;
}

int main(int argc, char **argv)
{
    size_t runs = argc > 2 ? strtoul(argv[1], NULL, 10) : 0, count = 1;
    if (runs < 1 || runs > MOST_RUNS)
        return fputs("usage: measure RUNS COMMAND... [--beside COMMAND...]\n", stderr) < 0 ? 1 : 2;
    struct job jobs[2] = {{.command = argv + 2}};
    for (int i = 3; i + 1 < argc && count == 1; i++) {
        if (strcmp(argv[i], "--beside") == 0) {
            argv[i] = NULL;
            jobs[count++].command = argv + i + 1;
        }
    }
    for (size_t turn = 0; turn < runs * count; turn++)
        if (!measure(&jobs[turn % count], turn / count))
            return 2;
    for (size_t i = 0; i < count; i++)
        printf("%.1f %.0f%c", median(jobs[i].times, runs), (double)jobs[i].peak / 1024,
               i + 1 < count ? ' ' : '\n');
    return 0;
}
