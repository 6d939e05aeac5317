import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { lacking } from "../../support/capabilities.ts";
import { queueMotions } from "../motions.ts";
import { hiddenWindow, inChild, needsGlfw, rawGlfw, record, test } from "../support.ts";

/** A window, and a function that queues cursor motions to x = 1, 2, ... for the next poll. */
function windowWithMotions() {
  const win = hiddenWindow({ clientApi: "none", decorated: false });
  let sent = 0;
  return [
    win,
    (count) => queueMotions(win, (sent += count) - count + 1, count),
  ];
}

test("10,000 events arrive in one poll, in order", () => {
  const [win, queue] = windowWithMotions();
  const events = record(win, "cursorPos");
  queue(10_000);
  glfw.pollEvents();
  assertEquals(events.map(({ x }) => x), Array.from({ length: 10_000 }, (_, i) => i + 1));
}, lacking("X11"));

test("a listener's exception loses no event, and comes out of the poll", () => {
  const [win, queue] = windowWithMotions();
  win.on("cursorPos", ({ x }) => {
    if (x !== 2) throw new SyntaxError(`at ${x}`);
  });
  const events = record(win, "cursorPos");
  queue(2);
  assertThrows(glfw.pollEvents, SyntaxError, "at 1");
  queue(2);
  const { errors } = assertThrows(glfw.pollEvents, AggregateError);
  assertEquals(errors.map(({ message }) => message), ["at 3", "at 4"]);
  assertEquals(events.length, 4);
  glfw.pollEvents();
});

test("one listener's exception does not come out of another's call", () => {
  const [win, queue] = windowWithMotions();
  const sizes = [];
  win.on("cursorPos", () => {
    throw new SyntaxError("first");
  });
  win.on("cursorPos", () => sizes.push(win.size.width));
  queue(1);
  assertThrows(glfw.pollEvents, SyntaxError, "first");
  assertEquals(sizes, [16]);
});

test("a removed listener stops at once, and an added one starts with the next event", () => {
  const [win, queue] = windowWithMotions();
  const log = [];
  const stopFirst = win.on("cursorPos", ({ x }) => {
    log.push(`first ${x}`);
    stopFirst();
    stopSecond();
    win.on("cursorPos", ({ x }) => log.push(`added ${x}`));
  });
  const stopSecond = win.on("cursorPos", ({ x }) => log.push(`second ${x}`));
  win.on("cursorPos", ({ x }) => log.push(`third ${x}`));
  queue(2);
  glfw.pollEvents();
  assertEquals(log, ["first 1", "third 1", "third 2", "added 2"]);
  win.destroy();
  stopFirst();
});

test("a new window at a dead one's address gets its own events", () => {
  for (let round = 0; round < 20; round++) {
    const [win, queue] = windowWithMotions();
    const events = record(win, "cursorPos");
    queue(1);
    glfw.pollEvents();
    assertEquals(events.length, 1);
    win.destroy();
  }
});

test("a window can be opened inside a listener", () => {
  const [win, queue] = windowWithMotions();
  let opened;
  win.on("cursorPos", () => opened = hiddenWindow());
  queue(1);
  glfw.pollEvents();
  assert(glfw.currentContext() === opened);
  assertFalse(opened.destroyed);
});

const IN_LISTENER = `
  import { queueMotions } from "./tests/glfw/motions.ts";
  function inListener(body) {
    const window = new glfw.Window({ visible: false });
    window.on("cursorPos", () => body(window));
    queueMotions(window, 1, 3);
    glfw.pollEvents();
    return window;
  }
`;

test("destroying and terminating in a listener wait for the poll, and polling throws", async () => {
  await inChild(`${IN_LISTENER}
    const cursor = new glfw.Cursor("ibeam");
    const ends = [(window) => window.destroy(), () => (cursor.destroy(), glfw.terminate())];
    for (const end of ends) {
      let heard = 0;
      const window = inListener((window) => {
        end(window);
        assert.equal(window.size.width, 640);
        window.cursor = cursor;
        heard++;
      });
      assert.deepEqual([heard, window.destroyed], [3, true]);
    }
    assert(cursor.destroyed);
    inListener(() => {
      assert.throws(() => glfw.pollEvents(), /inside a listener/);
      assert.throws(() => glfw.waitEvents(0), /inside a listener/);
    });
  `);
});

test("Deno.exit in a listener ends the process cleanly", async () => {
  await inChild(`${IN_LISTENER} inListener(() => Deno.exit(0)); Deno.exit(1);`);
});

// X11 never calls a listener from inside a setter, but the null platform does, as Windows would.
test("a listener that causes its own event for ever is stopped", async () => {
  await inChild(`
    glfw.init({ platform: "null" });
    const window = new glfw.Window({ clientApi: "none" });
    const stop = window.on("size", ({ width }) => window.size = { width: width + 1, height: 9 });
    assert.throws(() => window.size = { width: 9, height: 9 }, /set one another off/);
    stop();
    window.on("size", () => window.destroy());
    window.size = { width: 5, height: 5 };
    assert(window.destroyed);
  `);
}, needsGlfw(4));

test(
  "when other native code polls, a listener's exception and destroy wait for our next poll",
  () => {
    const [win, queue] = windowWithMotions();
    const foreign = rawGlfw({ glfwPollEvents: { parameters: [], result: "void" } });
    const alive = [];
    win.on("cursorPos", ({ x }) => {
      win.destroy();
      alive.push(!win.destroyed);
      if (x === 1) throw new SyntaxError("from the listener");
    });
    queue(2);
    foreign.symbols.glfwPollEvents();
    foreign.close();
    assertThrows(glfw.pollEvents, SyntaxError, "from the listener");
    assertEquals([alive, win.destroyed], [[true, true], true]);
    glfw.pollEvents();
  },
);

test("if we never poll, such an exception is uncaught", async () => {
  await inChild(`
    import { load } from "./glfw/library/load.ts";
    import { queueMotions } from "./tests/glfw/motions.ts";
    const win = new glfw.Window({ visible: false, clientApi: "none" });
    win.on("cursorPos", () => { throw new SyntaxError(); });
    queueMotions(win, 1, 1);
    load().functions.glfwPollEvents();
    const event = await new Promise((heard) =>
      addEventListener("error", (event) => (event.preventDefault(), heard(event)))
    );
    assert(event.error instanceof SyntaxError);
  `);
});
