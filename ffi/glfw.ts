// Opens GLFW, and binds each of its functions when it is first used.
import { GLFW_SYMBOLS } from "./glfw_symbols.ts";
import { openLibrary } from "./library.ts";
import { bindSymbols, keepIfLoaded } from "./system.ts";

type Table = typeof GLFW_SYMBOLS;

/** GLFW's functions. An optional one that the library lacks is `null`. */
export type GlfwFunctions = Deno.StaticForeignLibraryInterface<Table>;

/** A GLFW library that is open, and new enough. */
export interface GlfwLibrary {
  path: string;
  version: { major: number; minor: number; rev: number };
  functions: GlfwFunctions;
  /** The address of a function that ignores its arguments and changes nothing. */
  noOpAddress: Deno.PointerValue;
}

// Libraries are never closed, so each is opened once however often GLFW is initialised.
const opened = new Map<string | undefined, GlfwLibrary>();

/** Opens GLFW 3.3 or newer, at `path` or else wherever `openLibrary` finds it. */
export function openGlfw(path?: string): GlfwLibrary {
  const known = opened.get(path);
  if (known) return known;
  const found = openLibrary("glfw", {
    glfwGetVersion: GLFW_SYMBOLS.glfwGetVersion,
    noOpAddress: { name: "glfwGetVersionString", type: "pointer" },
  }, path);
  const parts = [0, 0, 0].map(() => new Int32Array(1));
  found.library.symbols.glfwGetVersion(parts[0], parts[1], parts[2]);
  const [major, minor, rev] = parts.map(([part]) => part);
  if (major !== 3 || minor < 3) {
    found.library.close();
    throw new Error(
      `Glazier needs GLFW 3.3 or a later 3.x, but ${found.path} is ${major}.${minor}.${rev}. ` +
        "Upgrade it, or set GLAZIER_GLFW to the path of another and pass --allow-env=GLAZIER_GLFW.",
    );
  }
  const library = {
    path: found.path,
    version: { major, minor, rev },
    functions: bindLazily(found.path),
    noOpAddress: found.library.symbols.noOpAddress,
  };
  if (keepIfLoaded(found.path)) found.library.close();
  opened.set(path, library);
  return library;
}

// Binding a function compiles a trampoline, so binding them all would double a program's start-up.
// Only a function's first use reaches the proxy; after that it is a plain property.
function bindLazily(path: string): GlfwFunctions {
  const binder = new Proxy({}, {
    get(_, name: keyof Table) {
      const symbols = bindSymbols(path, { bound: { name, ...GLFW_SYMBOLS[name] } });
      Object.defineProperty(functions, name, { value: symbols.bound });
      return symbols.bound;
    },
  });
  const functions = Object.create(binder);
  return functions;
}
