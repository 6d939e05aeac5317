import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { GLFW_SYMBOLS } from "../../../ffi/glfw_symbols.ts";
import { GLFW } from "../../../glfw/library/constants.ts";
import * as glfw from "../../../glfw/mod.ts";
import { lacking, testWith } from "../../support/capabilities.ts";
import { ROOT } from "../../support/process.ts";

const test = testWith("a C compiler for Linux");
const { constants, functions, withNative } = lacking("a C compiler for Linux")
  ? { constants: new Map() }
  : await import("./header.ts");

const SCALARS = {
  void: "void",
  int: "i32",
  float: "f32",
  double: "f64",
  uint32_t: "u32",
  uint64_t: "u64",
  VkResult: "i32",
  Window: "usize",
  RRCrtc: "usize",
  RROutput: "usize",
  CGDirectDisplayID: "u32",
};
const ofC = (type) => SCALARS[type] ?? "address";
const ofDeno = (type) => ["pointer", "buffer", "function"].includes(type) ? "address" : type;
const minor = constants.get("VERSION_MINOR");

test("the symbol table has every function of the header, with its types", () => {
  assert(functions.size >= 119);
  for (const name of functions.keys()) assert(name in GLFW_SYMBOLS, name);
  for (const [name, { result, parameters, optional }] of Object.entries(GLFW_SYMBOLS)) {
    const declared = withNative.get(name);
    assert(declared || (optional && minor === 3), `${name} is not in the header`);
    if (!declared) continue;
    const expected = [declared.result, ...declared.parameters].map(ofC);
    assertEquals([result, ...parameters].map(ofDeno), expected, name);
  }
});

test("only the 119 functions of GLFW 3.3 are required", () => {
  const required = Object.keys(GLFW_SYMBOLS).filter((name) => !GLFW_SYMBOLS[name].optional);
  assertEquals(required.length, 119);
  assertEquals(required.filter((name) => !functions.has(name)), []);
});

test("the constants have the header's values", () => {
  const known = Object.keys(GLFW).filter((name) => constants.has(name));
  for (const name of known) assertEquals(GLFW[name], constants.get(name), name);
  assert(known.length > (minor === 3 ? 70 : 110), `only ${known.length} were compared`);
  if (minor >= 5) assertEquals(known, Object.keys(GLFW));
});

test("Key, ModKey and MouseButton have every one of the header's", () => {
  const family = (prefix, rename = (name) => name) =>
    Object.fromEntries(
      [...constants].filter(([name]) => name.startsWith(prefix))
        .map(([name, value]) => [rename(name.slice(prefix.length)), value]),
    );
  const keys = family("KEY_", (name) => name.replace(/^\d$/, "DIGIT_$&"));
  assertEquals({ ...glfw.Key }, { ...keys, FIRST: keys.SPACE });
  assertEquals({ ...glfw.ModKey }, family("MOD_"));
  const named = (name) => ({ 1: "LEFT", 2: "RIGHT", 3: "MIDDLE" })[name] ?? name;
  const buttons = family("MOUSE_BUTTON_", (name) => named(name).replace(/^\d$/, "BUTTON_$&"));
  assertEquals({ ...glfw.MouseButton }, buttons);
});

const page = await Deno.readTextFile(join(ROOT, "docs/glfw-names.md"));

test("docs/glfw-names.md names every C function", () => {
  for (const name of [...functions.keys(), ...Object.keys(GLFW_SYMBOLS)]) {
    assertStringIncludes(page, `\`${name}\``);
  }
});

Deno.test("what docs/glfw-names.md gives as ours exists", () => {
  const owners = {
    glfw,
    win: glfw.Window.prototype,
    monitor: glfw.Monitor.prototype,
    joystick: glfw.Joystick.prototype,
    cursor: glfw.Cursor.prototype,
  };
  const mentions = [...page.matchAll(/\b(glfw|win|monitor|joystick|cursor)\.(\w+)/g)];
  assert(mentions.length > 119);
  for (const [mention, owner, member] of mentions) assert(member in owners[owner], mention);
});
