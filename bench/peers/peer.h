/* What the C peers share. Each reads its input from stdin, and writes one double, the median seconds of a run,
   followed by the output of the last run. Its first argument is the time to spend. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_RUNS = 1 << 20, FEWEST_RUNS = 5 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static int ascending(const void *a, const void *b) {
  double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

static unsigned char *allocate(size_t size) { return aligned_alloc(64, (size / 64 + 1) * 64); }

static unsigned char *read_input(size_t size) {
  unsigned char *input = allocate(size);
  if (fread(input, 1, size, stdin) == size) return input;
  fputs("the input is too short\n", stderr);
  exit(1);
}

static void time_and_answer(void (*run)(void), double budget, const unsigned char *output, size_t size) {
  static double seconds[MOST_RUNS];
  int runs = 0;
  for (double end = now() + budget; runs < FEWEST_RUNS || (runs < MOST_RUNS && now() < end); runs++) {
    double start = now();
    run();
    seconds[runs] = now() - start;
  }
  qsort(seconds, runs, sizeof *seconds, ascending);
  fwrite(&seconds[runs / 2], sizeof *seconds, 1, stdout);
  fwrite(output, 1, size, stdout);
}
