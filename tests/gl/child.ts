import { assertEquals } from "@std/assert";
import { runSource } from "../support/process.ts";

/** Runs `body` in a process of its own, with `gl` and the tests' helpers as `support`. */
export async function outputOf(body, options) {
  const { code, signal, stdout, stderr } = await runSource(
    `import * as gl from "./gl/compat/mod.ts";
    import * as support from "./tests/gl/support.ts";
    ${body}`,
    options,
  );
  assertEquals({ code, signal }, { code: 0, signal: null }, stderr);
  return stdout.trim();
}

function withAllocator(tunables) {
  const GLIBC_TUNABLES = tunables.map((it) => `glibc.malloc.${it}`).join(":");
  // A cached shader does not have all the faults of a new one.
  return { env: { GLIBC_TUNABLES, MESA_SHADER_CACHE_DISABLE: "true" }, seconds: 60 };
}

/** Options for `outputOf` with which freed memory is overwritten, so that using it crashes or hangs. */
export const SPOILT_WHEN_FREED = withAllocator(["tcache_count=0", "perturb=165"]);

/** The same, but every allocation has pages of its own, which go when it is freed. That is slow. */
export const UNMAPPED_WHEN_FREED = withAllocator([
  "tcache_count=0",
  "mmap_threshold=0",
  "top_pad=0",
]);
