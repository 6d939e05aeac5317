// Times the same GL functions as exports of opengl32.dll, and at their addresses by each route.
//   ./scripts/wine --deno run --allow-ffi --allow-write tests/bench/windows_calls.ts
import { parseSignature } from "../../ffi/by_address.ts";
import { throughDispatch } from "../../ffi/windows/dispatch_call.ts";
import { throughStub } from "../../ffi/windows/stubs.ts";
import { gl } from "../../mod.ts";

const CALLS = [
  ["glDepthFunc", "u:v", "0x201"],
  ["glClearColor", "ffff:v", "0.5, 0.25, 0, 1"],
  ["glVertexPointer", "iuiQ:v", "2, 0x1406, 0, 8n"],
  ["glIsEnabled", "u:B", "0xb71"],
  ["glGetIntegerv", "um:v", "0xb74, array"],
];

using _context = new gl.HeadlessContext({ openglProfile: "compatibility" });
console.log("| Function | Export | Stubs | DispCallFunc | UnsafeFnPointer |\n|-|-|-|-|-|");
for (const [name, letters, values] of CALLS) {
  const signature = parseSignature(letters);
  const { exported, address } = Deno.dlopen("opengl32.dll", {
    exported: { ...signature, name },
    address: { name, type: "pointer" },
  }).symbols;
  const pointer = new Deno.UnsafeFnPointer(address, signature);
  const plain = (...parameters) => pointer.call(...parameters);
  const stub = throughStub(address, signature);
  if (stub === null) throw new Error("The stubs need --allow-write.");
  const routes = [exported, stub, throughDispatch(name, address, signature), plain];
  // Each route gets a loop with its own source, so that V8 optimises it for that route alone.
  const loops = routes.map((route, i) =>
    new Function(
      "f",
      "array",
      `return () => { for (let i = 0; i < 5000; i++) f(${values}); } // ${i}`,
    )(
      route,
      new Int32Array(1),
    )
  );
  const best = loops.map(() => Infinity);
  for (let round = 0; round < 300; round++) {
    for (const [i, loop] of loops.entries()) {
      const start = performance.now();
      loop();
      best[i] = Math.min(best[i], (performance.now() - start) * 1e6 / 5000);
    }
  }
  const cells = best.map((ns) => `${ns.toFixed(0)} ns (${(ns / best[0]).toFixed(1)})`);
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}
