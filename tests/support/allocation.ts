// Counts heap bytes, in a child process that was started with COUNTING.
import { getHeapStatistics } from "node:v8";

// Compiling on the main thread makes the moment of optimisation independent of load.
// A large young generation makes a collection free more than any one round allocates.
export const COUNTING = "--v8-flags=--no-concurrent-recompilation,--min-semi-space-size=32";

const ROUNDS = 100;
const CALLS = 4096;

/** The least of several rounds, since only optimised code keeps its numbers off the heap. */
export function bytesPerCall(call, samples = [[]]) {
  let least = Infinity;
  for (let round = 0; round < ROUNDS && least >= 1; round++) {
    const before = getHeapStatistics().used_heap_size;
    for (let i = 0; i < CALLS; i++) call(...samples[i % samples.length]);
    const growth = getHeapStatistics().used_heap_size - before;
    // The heap shrinks in a round with a collection, which says nothing.
    if (growth >= 0) least = Math.min(least, growth / CALLS);
  }
  return least;
}
