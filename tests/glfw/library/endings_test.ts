// However a program ends, it leaves no window, video mode or gamma behind.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { folderWith } from "../../support/folder.ts";
import { attempt, ROOT, run } from "../../support/process.ts";
import { until } from "../../support/wait.ts";
import { findWindow, startDummyXorg, xdotool } from "../../support/x11.ts";
import { inChild, needsX11, test } from "../support.ts";

const IMPORT = `import { gl, glfw } from "${import.meta.resolve("../../../mod.ts")}";`;

/** Starts Deno, and collects what it prints. */
function start(...args) {
  const child = new Deno.Command(Deno.execPath(), {
    args,
    cwd: ROOT,
    env: { NO_COLOR: "1" },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  let output = "";
  let status;
  const collect = async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) output += text;
  };
  const done = Promise.all([child.status, collect(child.stdout), collect(child.stderr)])
    .then(([result]) => status = result);
  const wait = (what, probe) =>
    until(what, probe).catch(({ message }) => Promise.reject(new Error(`${message}:\n${output}`)));
  const count = (text) => output.split(text).length - 1;
  return {
    count,
    kill: (signal) => child.kill(signal),
    says: (text, times = 1) => wait(`it says "${text}"`, () => count(text) >= times),
    ends: () => wait("it ends", () => status),
    async [Symbol.asyncDispose]() {
      if (!status) child.kill("SIGKILL");
      await done;
    },
  };
}

const changeScreen = (then) =>
  start("run", "--allow-ffi", "--no-lock", "tests/glfw/programs/change_screen.ts", then);

async function screen() {
  const text = await run("xrandr", "--verbose");
  return `${text.match(/DUMMY0 connected .*?(\d+x\d+)\+/)[1]} ${text.match(/Gamma: +([^:]+)/)[1]}`;
}

const [USUAL, CHANGED] = ["1280x1024 1.0", "800x600 0.50"];
const screenBecomes = (state) =>
  until(`the screen is ${state}`, async () => await screen() === state);

test("an uncaught error restores the video mode and gamma", async () => {
  await using _ = await startDummyXorg();
  for (const how of ["throws in a timer", "throws at top level"]) {
    await using child = changeScreen(how);
    assertEquals((await child.ends()).code, 1);
    assertEquals([child.count("changed"), child.count("Error: a slip"), await screen()], [
      1,
      1,
      USUAL,
    ]);
  }
}, needsX11);

test("a signal restores the screen and ends the program, whatever it is doing", async () => {
  await using _ = await startDummyXorg();
  const cases = { loops: "SIGTERM", polls: "SIGINT", waits: "SIGHUP", hangs: "SIGINT" };
  for (const [how, signal] of Object.entries(cases)) {
    await using child = changeScreen(how);
    await child.says("changed");
    await screenBecomes(CHANGED);
    child.kill(signal);
    // As under `deno task`, which passes on the Ctrl-C that the terminal has sent too.
    if (how === "polls") child.kill(signal);
    assertEquals([how, (await child.ends()).signal, await screen()], [how, signal, USUAL]);
  }
}, needsX11);

test("a program's own signal listener hears each signal once, and keeps its screen", async () => {
  await using _ = await startDummyXorg();
  for (const [how, ready] of [["listens before", "changed"], ["listens after", "listening"]]) {
    await using child = changeScreen(how);
    await child.says(ready);
    for (const times of [1, 2]) {
      child.kill("SIGINT");
      await child.says("heard", times);
      await screenBecomes(CHANGED);
    }
    child.kill("SIGTERM");
    assertEquals((await child.ends()).signal, "SIGTERM");
    assertEquals([child.count("heard"), await screen()], [2, USUAL]);
  }
}, needsX11);

test("once the screen is as it was, a signal does not touch it", async () => {
  await using _ = await startDummyXorg();
  await using child = changeScreen("undoes it and hangs");
  await child.says("undone");
  await run("xrandr", "--output", "DUMMY0", "--mode", "1024x768");
  child.kill("SIGINT");
  assertEquals([(await child.ends()).signal, await screen()], ["SIGINT", "1024x768 1.0"]);
}, needsX11);

test("an error that the program handles leaves its windows alone", async () => {
  await inChild(`
    import process from "node:process";
    const win = new glfw.Window({ visible: false, clientApi: "none" });
    const slip = new Error("a slip");
    const handle = (type, done) =>
      addEventListener(type, (event) => (event.preventDefault(), done()), { once: true });
    const cases = [
      (done) => (handle("error", done), setTimeout(() => { throw slip; })),
      (done) => (handle("unhandledrejection", done), Promise.reject(slip)),
      (done) => (process.on("unhandledRejection", done), Promise.reject(slip)),
      (done) => (process.on("uncaughtException", done), Promise.reject(slip)),
      (done) => (process.on("uncaughtException", done), setTimeout(() => { throw slip; })),
      (done) => done(dispatchEvent(new ErrorEvent("error", { cancelable: true }))),
    ];
    for (const cause of cases) {
      await new Promise(cause);
      await new Promise((resume) => setTimeout(resume));
      for (const type of ["unhandledRejection", "uncaughtException"]) process.removeAllListeners(type);
      assert(!win.destroyed, String(cause));
    }
  `);
});

async function visibleWindows(title) {
  const { stdout } = await attempt("xdotool", ["search", "--onlyvisible", "--name", `^${title}`]);
  return stdout.split("\n").filter(Boolean).length;
}

/** Runs a program under a watcher. `save` makes the next run, whose window has a title of its own. */
async function watched(command, body) {
  const folder = folderWith({});
  const file = join(folder.path, "main.ts");
  const title = `watched${Deno.pid}`;
  let runs = 1;
  // A change to top-level code is one that --watch-hmr cannot apply in place.
  const write = () =>
    Deno.writeTextFile(
      file,
      `${IMPORT}
      export const run${runs} = new glfw.Window({ title: "${title} ${runs}", width: 99, height: 99 });
      const win = run${runs};
      win.on("cursorEnter", () => {});
      console.log("run ${runs}");
      ${body}`,
    );
  await write();
  const child = start(...command, "--allow-all", "--no-config", "--no-clear-screen", file);
  await child.says("run 1");
  return {
    child,
    window: () => findWindow(`${title} ${runs}`),
    windowsBecome: (count) =>
      until(`there are ${count} windows`, async () => await visibleWindows(title) === count),
    async save() {
      runs++;
      // A watcher misses a change that comes before it is ready, and does not say when it is.
      await until(`run ${runs} has started`, async () => {
        await write();
        return await until("", () => child.count(`run ${runs}`), 3).catch(() => false);
      });
    },
    async [Symbol.asyncDispose]() {
      await child[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}

const LOOP = "(async () => { for await (const _ of win.frames({ onDemand: true })); })();";

const WATCHERS = {
  "run --watch": LOOP,
  "run --watch-hmr": LOOP,
  "serve --watch --host=127.0.0.1 --port=0":
    `${LOOP} export default { fetch: () => new Response() };`,
};

for (const [command, body] of Object.entries(WATCHERS)) {
  test(`a restart leaves no dead window: deno ${command}`, async () => {
    await using watcher = await watched(command.split(" "), body);
    for (let i = 0; i < 2; i++) {
      await watcher.save();
      await watcher.window();
      await watcher.windowsBecome(1);
    }
  }, needsX11);
}

test("under --watch an uncaught error closes the window", async () => {
  const body = `win.on("key", () => setTimeout(() => { throw new Error("a slip"); })); ${LOOP}`;
  await using watcher = await watched(["run", "--watch"], body);
  for (const times of [1, 2]) {
    await xdotool("windowactivate", "--sync", await watcher.window(), "key", "x");
    await watcher.child.says("Restarting on file change", times);
    await watcher.windowsBecome(0);
    await watcher.save();
  }
}, needsX11);

test("under --watch Deno.exit in a listener closes the window, and the watcher lives", async () => {
  await using watcher = await watched(
    ["run", "--watch"],
    `win.on("key", () => Deno.exit(0)); ${LOOP}`,
  );
  for (const times of [1, 2]) {
    await xdotool("windowactivate", "--sync", await watcher.window(), "key", "x");
    await watcher.child.says("Restarting on file change", times);
    await watcher.windowsBecome(0);
    await watcher.save();
  }
}, needsX11);

for (const flag of ["--watch", "--watch-hmr"]) {
  test(`under ${flag} a Worker that ignores the end does not harm the next run`, async () => {
    const render = `${IMPORT}
    onmessage = ({ data }) => {
      const context = new glfw.WorkerContext(data);
      console.log("rendering");
      const pause = new Int32Array(new SharedArrayBuffer(4));
      while (Atomics.wait(pause, 0, 0, 20)) gl.clear(gl.COLOR_BUFFER_BIT), context.swapBuffers();
    };`;
    const url = `data:application/javascript,${encodeURIComponent(render)}`;
    const body =
      `new Worker("${url}", { type: "module" }).postMessage(win.transferContext()); ${LOOP}`;
    await using watcher = await watched(["run", flag], body);
    await watcher.child.says("rendering");
    for (const runs of [2, 3]) {
      // The old window has a listener for this, which must not be called once its run is over.
      await xdotool("mousemove", "--window", await watcher.window(), 9, 9);
      await watcher.save();
      await watcher.child.says("rendering", runs);
      await watcher.windowsBecome(1);
    }
  }, needsX11);
}

/** Runs `deno test` on files with these sources, and gives what it printed. */
async function runTests(sources, ...flags) {
  using folder = folderWith({});
  for (const [i, source] of sources.entries()) {
    await Deno.writeTextFile(join(folder.path, `${i}_test.ts`), IMPORT + source);
  }
  const args = ["test", "--allow-all", "--no-check", "--no-config", ...flags, folder.path];
  const { stdout, stderr } = await attempt(Deno.execPath(), args, { env: { NO_COLOR: "1" } });
  return stdout + stderr;
}

test("test files that leave windows behind, or die, do not harm the next", async () => {
  const opens = `
    const win = new glfw.Window();
    win.on("size", () => {});
    win.size = { width: 199, height: 99 };
    glfw.Monitor.on("connect", () => {});
  `;
  const polls = `${opens} Deno.test("polls", () => glfw.pollEvents());`;
  const deaths = [
    `throw new Error("dies");`,
    `Deno.test("dies", () => new Promise(() => setTimeout(() => { throw new Error("late"); })));`,
    `addEventListener("unload", () => glfw.getTime());`,
  ];
  const output = await runTests([polls, ...deaths.flatMap((death) => [opens + death, polls])]);
  assertStringIncludes(output, "4 passed | 3 failed");
});

test("a test that frees what it makes passes Deno's sanitizers", async () => {
  const bodies = [
    `using win = new glfw.Window({ visible: false }); gl.clear(gl.COLOR_BUFFER_BIT); win.attributes;`,
    `using win = new glfw.Window({ visible: false, openglDebugContext: true }); gl.clear(0);`,
    `using win = new glfw.Window({ visible: false });
     using cursor = new glfw.Cursor("ibeam");
     win.on("key", () => {});
     for await (const { time } of win.frames()) if (time > 0) break;`,
    `glfw.Monitor.primary().videoMode; glfw.Joystick.all(); glfw.Monitor.on("connect", () => {})();`,
    `glfw.Monitor.primary().setGamma(1.1); glfw.Monitor.primary().resetGammaRamp();`,
  ];
  const source = bodies.map((body, i) => `Deno.test("${i}", async () => { ${body} });`).join("\n");
  const output = await runTests([source], "--sanitize-resources", "--sanitize-ops");
  assertStringIncludes(output, `${bodies.length} passed | 0 failed`);
});
