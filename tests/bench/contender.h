// The measured side of a benchmark in C. See contender.ts for the protocol.
#include <stdio.h>
#include <time.h>

static inline double now_ns(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

// Runs `round`, which gives nanoseconds per operation, whenever the driver asks.
static inline int serve(double (*round)(void)) {
  while (getchar() != EOF) {
    printf("%f\n", round());
    fflush(stdout);
  }
  return 0;
}
