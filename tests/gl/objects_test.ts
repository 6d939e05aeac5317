import { assert, assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../gl/mod.ts";
import { buffer, open } from "./support.ts";

const READ_WRITE = gl.MAP_READ_BIT | gl.MAP_WRITE_BIT;
const fence = () => gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);

Deno.test("a mapping reads and writes its buffer, and a failed one is null", () => {
  using _window = open();
  const name = buffer(gl.ARRAY_BUFFER, Uint8Array.of(1, 2, 3, 4));
  const view = gl.mapBufferRange(gl.ARRAY_BUFFER, 1, 2, READ_WRITE);
  assertEquals(gl.mapBuffer(gl.ARRAY_BUFFER, gl.READ_ONLY), null);
  assertEquals([...view], [2, 3]);
  view.fill(9);
  assert(gl.unmapBuffer(gl.ARRAY_BUFFER));
  assertEquals([...gl.mapNamedBuffer(name, gl.READ_ONLY)], [1, 9, 9, 4]);
  assert(gl.unmapNamedBuffer(name));
  assertEquals([...gl.mapBuffer(gl.ARRAY_BUFFER, gl.READ_ONLY)], [1, 9, 9, 4]);
});

Deno.test("a mapping's views die with it, however it ends", () => {
  const endings = [
    () => gl.unmapBuffer(gl.ARRAY_BUFFER),
    (name) => gl.unmapNamedBuffer(name),
    (name) => (gl.bindBuffer(gl.COPY_READ_BUFFER, name), gl.unmapBuffer(gl.COPY_READ_BUFFER)),
    () => gl.bufferData(gl.ARRAY_BUFFER, 4, null, gl.STATIC_DRAW),
    (name) => gl.namedBufferStorage(name, 4, null, 0),
    (name) => gl.deleteBuffers(1, Uint32Array.of(name)),
    (_, own) => own.destroy(),
    (name, share) => {
      using _sharing = open({ share });
      gl.deleteBuffers(1, Uint32Array.of(name));
    },
  ];
  for (const end of endings) {
    using own = open();
    const name = buffer(gl.ARRAY_BUFFER, new Float32Array(4));
    const floats = new Float32Array(gl.mapBufferRange(gl.ARRAY_BUFFER, 0, 16, READ_WRITE).buffer);
    assertEquals(floats.length, 4);
    end(name, own);
    assertEquals([floats.length, floats.buffer.detached], [0, true], String(end));
  }
});

Deno.test("a mapping outlives other buffers, and cannot be the data that replaces it", () => {
  using own = open();
  const name = buffer(gl.ARRAY_BUFFER, Uint8Array.of(5));
  const view = gl.mapBufferRange(gl.ARRAY_BUFFER, 0, 1, READ_WRITE);
  assertThrows(
    () => gl.bufferData(gl.ARRAY_BUFFER, 1, view, gl.STATIC_DRAW),
    TypeError,
    "is the mapping",
  );
  gl.deleteBuffers(1, Uint32Array.of(buffer(gl.ARRAY_BUFFER, view)));
  {
    using _unshared = open();
    assertEquals(buffer(gl.ARRAY_BUFFER, Uint8Array.of(6)), name);
    gl.deleteBuffers(1, Uint32Array.of(name));
  }
  own.makeCurrent();
  assertEquals([...view], [5]);
});

Deno.test("a fence is waited for, labelled and deleted", () => {
  using _window = open();
  const sync = fence();
  assert(gl.isSync(sync));
  gl.waitSync(sync, 0, gl.TIMEOUT_IGNORED);
  gl.finish();
  assertEquals(gl.clientWaitSync(sync, 0, 1e9), gl.ALREADY_SIGNALED);
  gl.objectPtrLabel(sync, -1, "frame");
  const status = new Int32Array(1);
  gl.getSynciv(sync, gl.SYNC_STATUS, 1, null, status);
  assertEquals([status[0], gl.getError()], [gl.SIGNALED, gl.NO_ERROR]);
  assertThrows(() => gl.clientWaitSync(sync, 0, -1n), RangeError, "not -1n");

  gl.deleteSync(sync);
  gl.deleteSync(sync);
  assertEquals([gl.isSync(sync), gl.isSync(null), gl.getError()], [false, false, gl.NO_ERROR]);
  assertThrows(() => gl.clientWaitSync(sync, 0, 0), Error, "sync has been deleted");
  assertThrows(() => gl.clientWaitSync(7, 0, 0), TypeError, "a Sync from fenceSync, not 7");
  assertEquals(gl.fenceSync(0, 0), null);
});

Deno.test("a fence works in the contexts that share it, and in no other", () => {
  using share = open();
  const sync = fence();
  gl.finish();
  using _sharing = open({ share });
  assertEquals(gl.clientWaitSync(sync, 0, 0n), gl.ALREADY_SIGNALED);
  using _apart = open();
  assertEquals(gl.isSync(sync), false);
  assertThrows(() => gl.deleteSync(sync), Error, "not shared");
});
