import { assert, assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import { buffer, open, scene } from "../support.ts";

const READ_WRITE = gl.MAP_READ_BIT | gl.MAP_WRITE_BIT;

Deno.test("a mapping reads and writes its buffer, and a failed one is null", () => {
  using _win = open();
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

Deno.test("a deleted buffer that a vertex array keeps alive is not mapped", () => {
  using _win = open();
  const { vertexArray, elements } = scene();
  gl.bindVertexArray(0);
  gl.deleteBuffers(1, Uint32Array.of(elements));
  gl.bindVertexArray(vertexArray);
  assertThrows(
    () => gl.mapBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.READ_ONLY),
    Error,
    "has been deleted",
  );
});
