import { assert, assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import { open } from "../support.ts";

const fence = () => gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);

Deno.test("a fence is waited for, labelled and deleted", () => {
  using _win = open();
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
