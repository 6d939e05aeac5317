// The installed GLFW headers, as the C preprocessor reads them. CPATH selects others.
import { attempt } from "../../support/process.ts";

const PLATFORMS = ["WIN32", "COCOA", "X11", "WAYLAND"].map((name) =>
  `-DGLFW_EXPOSE_NATIVE_${name}`
);

async function preprocess(headers, ...flags) {
  const { code, stdout, stderr } = await attempt("cc", [
    ...["-E", "-P", "-DGLFW_INCLUDE_NONE", "-DGLFW_NATIVE_INCLUDE_NONE", "-DVK_VERSION_1_0"],
    ...headers.flatMap((header) => ["-include", `GLFW/${header}`]),
    ...[...flags, "-x", "c", "/dev/null"],
  ]);
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

function prototypes(source) {
  const found = [...source.matchAll(/^ *([\w *]+?) ?(glfw\w+)\((.*)\);/gm)];
  return new Map(found.map(([, result, name, list]) => [name, {
    result,
    parameters: list === "void" ? [] : list.split(", ").map((one) => one.replace(/ ?\w+$/, "")),
  }]));
}

/** The C types of each function of glfw3.h. */
export const functions = prototypes(await preprocess(["glfw3.h"]));

/** The same with the window systems' functions of glfw3native.h. */
export const withNative = prototypes(await preprocess(["glfw3.h", "glfw3native.h"], ...PLATFORMS));

const macros = new Map(
  [...(await preprocess(["glfw3.h"], "-dM")).matchAll(/^#define GLFW_(\w+) (\S+)$/gm)]
    .map(([, name, value]) => [name, value]),
);
const evaluate = (value) =>
  value.startsWith("GLFW_") ? evaluate(macros.get(value.slice(5))) : +value;

/** The value of each constant, under its name without `GLFW_`. */
export const constants = new Map([...macros].map(([name, value]) => [name, evaluate(value)]));
