// The measured side of a benchmark. A contender is a process of its own, so that no other case
// shapes its compiled code. For each byte on its input it runs one round and prints one line: the
// nanoseconds that an operation took. contender.h is the same for C.

/** Runs `round`, which gives nanoseconds per operation, whenever the driver asks. */
export async function serve(round) {
  const byte = new Uint8Array(1);
  while (Deno.stdin.readSync(byte)) console.log(String(await round()));
}

/** A round that times `work(count)`, which does `count` operations. */
export function timed(count, work) {
  return () => {
    const start = performance.now();
    // A result that escapes cannot be optimised away.
    globalThis.kept = work(count);
    return (performance.now() - start) * 1e6 / count;
  };
}
