// Finds and opens the native libraries.
import { keepIfLoaded } from "./system.ts";

/** The libraries that Glazier opens. */
export type LibraryName = "glfw" | "gl" | "egl" | "gles" | "osmesa";

interface Whereabouts {
  title: string;
  /** The environment variable that overrides the search. */
  variable?: string;
  /** Whether a program may bring its own copy, in the folder of its main module or executable. */
  shippable?: boolean;
  linux: string[];
  darwin: string[];
  windows: string[];
  install: Record<"linux" | "darwin" | "windows", string>;
}

const homebrew = (file: string) => [`/opt/homebrew/lib/${file}`, `/usr/local/lib/${file}`];

const INSTALL_EGL = {
  linux: "`sudo apt install libegl1 libopengl0 libgl1-mesa-dri`, `sudo dnf install mesa-libEGL " +
    "libglvnd-opengl mesa-dri-drivers` or `sudo pacman -S mesa`",
  darwin: "a build of ANGLE that has libEGL.dylib and libGLESv2.dylib",
  windows: "a build of ANGLE that has libEGL.dll and libGLESv2.dll",
};

const LIBRARIES: Record<LibraryName, Whereabouts> = {
  glfw: {
    title: "GLFW",
    variable: "GLAZIER_GLFW",
    shippable: true,
    linux: ["libglfw.so.3", "libglfw.so", "/usr/local/lib/libglfw.so.3"],
    darwin: ["libglfw.3.dylib", ...homebrew("libglfw.3.dylib"), "/opt/local/lib/libglfw.3.dylib"],
    windows: ["glfw3.dll", "glfw.dll", ".\\glfw3.dll"],
    install: {
      linux: "`sudo apt install libglfw3`, `sudo dnf install glfw` or `sudo pacman -S glfw`",
      darwin: "`brew install glfw`",
      windows: "`vcpkg install glfw3`, and put glfw3.dll beside your main module or on the PATH",
    },
  },
  gl: {
    title: "OpenGL",
    variable: "GLAZIER_GL",
    linux: ["libGL.so.1", "libOpenGL.so.0", "libGL.so", "libGLESv2.so.2"],
    darwin: ["/System/Library/Frameworks/OpenGL.framework/OpenGL"],
    windows: ["opengl32.dll"],
    install: {
      linux: "`sudo apt install libgl1 libgl1-mesa-dri`, `sudo dnf install mesa-libGL` or " +
        "`sudo pacman -S mesa`",
      darwin: "a system update: it is part of macOS",
      windows: "your graphics card's driver",
    },
  },
  egl: {
    title: "EGL",
    linux: ["libEGL.so.1", "libEGL.so"],
    darwin: ["libEGL.dylib"],
    windows: ["libEGL.dll", "EGL.dll"],
    install: INSTALL_EGL,
  },
  gles: {
    title: "OpenGL ES",
    linux: ["libGLESv2.so.2"],
    darwin: ["libGLESv2.dylib"],
    windows: ["libGLESv2.dll", "GLESv2.dll"],
    install: INSTALL_EGL,
  },
  // In GLFW's order, so that both open the same file.
  osmesa: {
    title: "OSMesa",
    linux: ["libOSMesa.so.8", "libOSMesa.so.6"],
    darwin: ["libOSMesa.8.dylib"],
    windows: ["libOSMesa.dll", "OSMesa.dll"],
    install: {
      linux: "`sudo apt install libosmesa6`",
      darwin: "`brew install mesa`",
      windows: "a Mesa build that has OSMesa.dll",
    },
  },
};

/** A library that has been found and opened. */
export interface Opened<S extends Deno.ForeignLibraryInterface> {
  /** The name or path under which it opened. */
  path: string;
  library: Deno.DynamicLibrary<S>;
}

/** Reads an environment variable if that is allowed already; it never prompts. */
export function readEnv(variable: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  return state === "granted" && Deno.env.get(variable) || undefined;
}

/** The names and paths under which `name` is looked for on the system `os`, in order. */
export function usualPlaces(name: LibraryName, os: string = Deno.build.os): string[] {
  return LIBRARIES[name][family(os)];
}

function family(os: string): "linux" | "darwin" | "windows" {
  return os === "darwin" || os === "windows" ? os : "linux";
}

/** What to type, or to get, to have the library on this system. */
export function howToInstall(name: LibraryName): string {
  return LIBRARIES[name].install[family(Deno.build.os)];
}

/** The folder of a compiled program or of the main module, with a separator at its end. */
function programFolder(): string | undefined {
  if (Deno.build.standalone) return Deno.execPath().replace(/[^\\/]*$/, "");
  const main: string | undefined = Deno.mainModule;
  // `deno eval` and the REPL pretend to be a file in the working folder.
  if (!main?.startsWith("file:") || main.includes("$deno$")) return undefined;
  const { host, pathname } = new URL(".", main);
  const path = decodeURIComponent(pathname);
  if (Deno.build.os !== "windows") return path;
  return (host ? `//${host}${path}` : path.slice(1)).replaceAll("/", "\\");
}

const mayOpen = (path?: string) =>
  Deno.permissions.querySync({ name: "ffi", path }).state === "granted";

function placesToSearch(name: LibraryName): string[] {
  const usual = usualPlaces(name);
  // Deno's own prompt would grant one file in the working folder, and then look only there.
  if (!mayOpen(usual[0])) Deno.permissions.requestSync({ name: "ffi" });
  const folder = LIBRARIES[name].shippable && mayOpen() && programFolder();
  return folder ? [folder + usual[0], ...usual] : usual;
}

function notAllowed(title: string, tried: string, cause: unknown): Error {
  return new Deno.errors.NotCapable(
    `Glazier may not open ${title} (tried ${tried}). Run Deno with --allow-ffi, with no list ` +
      "after it: `deno run --allow-ffi main.ts`.",
    { cause },
  );
}

/**
 * Opens a library at `path` if given, else where its environment variable points, else at the first
 * of its usual places that has it. The error says what was tried and what to type.
 */
export function openLibrary<const S extends Deno.ForeignLibraryInterface>(
  name: LibraryName,
  symbols: S,
  path?: string,
): Opened<S> {
  const { title, variable } = LIBRARIES[name];
  const override = path ?? (variable && readEnv(variable));
  const candidates = override === undefined ? placesToSearch(name) : [override];
  const failures: string[] = [];
  let cause: unknown;
  for (const candidate of candidates) {
    try {
      return { path: candidate, library: Deno.dlopen(candidate, symbols) };
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) throw notAllowed(title, candidate, error);
      cause ??= error;
      failures.push(`  ${candidate}: ${(error as Error).message}`);
    }
  }
  // With a list of files, Deno has not let the system search its own folders.
  if (override === undefined && !mayOpen()) throw notAllowed(title, candidates.join(", "), cause);
  const advice = path !== undefined
    ? "Correct the path, or leave it out to search the usual places."
    : override !== undefined
    ? `Correct ${variable}, or unset it to search the usual places.`
    : `Install it with ${howToInstall(name)}` +
      (variable ? `, or set ${variable} to its path and pass --allow-env=${variable}.` : ".");
  throw new Error(`Glazier could not load ${title}. It tried:\n${failures.join("\n")}\n${advice}`, {
    cause,
  });
}

/** As `openLibrary`, for the life of the process. There is nothing to close. */
export function bindLibrary<const S extends Deno.ForeignLibraryInterface>(
  name: LibraryName,
  symbols: S,
): { path: string; symbols: Deno.StaticForeignLibraryInterface<S> } {
  const { path, library } = openLibrary(name, symbols);
  if (keepIfLoaded(path)) library.close();
  return { path, symbols: library.symbols };
}
