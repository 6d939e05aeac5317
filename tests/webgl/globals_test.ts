import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { installGlobals } from "@glazier/glazier/webgl";
import { attempt, ROOT, runSource } from "../support/process.ts";
import { runPage } from "./canvas/support.ts";

const FROM_ROOT = `{ baseUrl: "${import.meta.resolve("../../mod.ts")}" }`;

Deno.test("importing webgl adds no global and needs no permission", async () => {
  const { stdout, stderr } = await runSource(
    `const before = Reflect.ownKeys(globalThis), { fetch } = globalThis;
    await import("@glazier/glazier/webgl");
    console.log(Reflect.ownKeys(globalThis).length - before.length, fetch === globalThis.fetch);`,
    { flags: [] },
  );
  assertEquals(stdout.trim(), "0 true", stderr);
});

Deno.test("installGlobals refuses bad options before it changes anything", () => {
  for (
    const [options, message] of [
      [{ baseURL: "file:///" }, 'Did you mean "baseUrl"?'],
      [{ baseUrl: "./assets/" }, 'baseUrl must be an absolute URL, such as import.meta.url, not "'],
      [{ canvas: { headles: true } }, 'Did you mean "headless"?'],
      [{ createCanvas2d: {} }, "createCanvas2d must be a function"],
    ]
  ) assertThrows(() => installGlobals(options), TypeError, message);
  assertEquals(typeof document, "undefined");
});

Deno.test("fetch, Request, XMLHttpRequest and links resolve relative URLs", async () => {
  const { lines, stderr } = await runPage(
    `console.log((await (await fetch("LICENSE")).text()).slice(0, 3));
    console.log((await (await fetch(new Request("./deno.json"))).json()).license);
    const link = Object.assign(document.createElement("a"), { href: "docs/a.png" });
    console.log(link.href === new URL("docs/a.png", location).href, link.protocol);
    for (const url of ["deno.json", "missing.json"]) {
      const request = new XMLHttpRequest(), states = [];
      request.onreadystatechange = () => states.push(request.readyState);
      request.open("GET", url);
      request.responseType = "json";
      request.send();
      await new Promise((resolve) => request.addEventListener("loadend", resolve));
      console.log(states.join(), request.status, request.response?.license);
    }`,
    FROM_ROOT,
  );
  assertEquals(lines, ["MIT", "MIT", "true file:", "1,2,4 200 MIT", "1,4 0 undefined"]);
  assertMatch(stderr, /could not load file:.*missing.json/);
});

Deno.test("a classic Worker runs, and hears what was sent before it started", async () => {
  const { lines } = await runPage(`
    const source = "total = 0; onmessage = ({ data }) => postMessage([total += data, typeof process])";
    const url = URL.createObjectURL(new Blob([source]));
    const worker = new Worker(url);
    for (const number of [1, 2]) worker.postMessage(number);
    worker.onmessage = ({ data }) => {
      console.log(data.join());
      if (data[0] === 3) worker.terminate();
    };`);
  assertEquals(lines, ["1,undefined", "3,undefined"]);
});

Deno.test("video and 2D drawing are named when they are missed", async () => {
  const { lines, stderr } = await runPage(`
    console.log(document.createElement("canvas").getContext("2d"));
    const video = document.createElement("video");
    video.src = "film.mp4";
    await video.play().catch((error) => console.log(error.name));
    const gl = new Canvas({ headless: true }).getContext("webgl2");
    try { uploaded(gl, video); } catch (error) { console.log(error.message.slice(0, 28)); }`);
  assertEquals(lines, ["null", "NotSupportedError", "Glazier: there is no <video>"]);
  assertMatch(stderr, /there is no 2D drawing.*\n.*there is no <video>/);
});

Deno.test("elements form a tree that can be searched", async () => {
  const { lines } = await runPage(`
    const box = document.createElement("div"), canvas = document.createElement("canvas");
    canvas.setAttribute("id", "view");
    canvas.classList.add("wide", "dark");
    box.append("text", canvas);
    console.log(document.body.contains(canvas), document.getElementById("view"));
    document.body.appendChild(box);
    const found = ["canvas", "#view", "canvas.dark", ".light", "div > canvas"];
    console.log(found.map((it) => document.querySelector(it) === canvas).join());
    console.log(canvas instanceof HTMLCanvasElement, canvas.getRootNode() === document);
    document.addEventListener("DOMContentLoaded", () => console.log("loaded"));`);
  assertEquals(lines, ["false null", "true,true,true,false,false", "true true", "loaded"]);
});

Deno.test("a three.js program type-checks with the DOM's types too", async () => {
  const file = `${ROOT}/out/tests/three_with_dom.ts`;
  await Deno.mkdir(`${ROOT}/out/tests`, { recursive: true });
  await Deno.writeTextFile(file, '/// <reference lib="dom" />\nimport "../../examples/three.ts";');
  const config = `${ROOT}/out/tests/three_with_dom.json`;
  const { imports, exports, name } = JSON.parse(await Deno.readTextFile(`${ROOT}/deno.json`));
  imports[`${name}/webgl`] = `../../${exports["./webgl"]}`;
  await Deno.writeTextFile(config, JSON.stringify({ imports, lock: false }));
  const { code, stderr } = await attempt(Deno.execPath(), ["check", "--config", config, file]);
  assertEquals(code, 0, stderr);
});
