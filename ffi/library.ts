// Finds and opens the native libraries.

/** The libraries that Glazier opens. */
export type LibraryName = "glfw" | "gl" | "osmesa";

interface Whereabouts {
  title: string;
  /** The environment variable that overrides the search. */
  variable?: string;
  linux: string[];
  darwin: string[];
  windows: string[];
  install: Record<"linux" | "darwin" | "windows", string>;
}

const homebrew = (file: string) => [`/opt/homebrew/lib/${file}`, `/usr/local/lib/${file}`];

const LIBRARIES: Record<LibraryName, Whereabouts> = {
  glfw: {
    title: "GLFW",
    variable: "GLAZIER_GLFW",
    linux: ["libglfw.so.3", "libglfw.so", "/usr/local/lib/libglfw.so.3"],
    darwin: ["libglfw.3.dylib", ...homebrew("libglfw.3.dylib"), "/opt/local/lib/libglfw.3.dylib"],
    windows: ["glfw3.dll", "glfw.dll", ".\\glfw3.dll"],
    install: {
      linux: "`sudo apt install libglfw3`, `sudo dnf install glfw` or `sudo pacman -S glfw`",
      darwin: "`brew install glfw`",
      windows: "`vcpkg install glfw3`, and put the folder of glfw3.dll on the PATH",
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

/**
 * Opens a library at `path` if given, else where its environment variable points, else at the first
 * of its usual places that has it. The error says what was tried and what to type.
 */
export function openLibrary<const S extends Deno.ForeignLibraryInterface>(
  name: LibraryName,
  symbols: S,
  path?: string,
): Opened<S> {
  const { title, variable, install } = LIBRARIES[name];
  const override = path ?? (variable && readEnv(variable));
  const failures: string[] = [];
  let cause: unknown;
  for (const candidate of override === undefined ? usualPlaces(name) : [override]) {
    try {
      return { path: candidate, library: Deno.dlopen(candidate, symbols) };
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) {
        throw new Deno.errors.NotCapable(
          `Glazier may not open ${title} (tried ${candidate}). Run Deno with --allow-ffi, with no ` +
            "list after it: `deno run --allow-ffi main.ts`.",
          { cause: error },
        );
      }
      cause ??= error;
      failures.push(`  ${candidate}: ${(error as Error).message}`);
    }
  }
  const advice = path !== undefined
    ? "Correct the path, or leave it out to search the usual places."
    : override !== undefined
    ? `Correct ${variable}, or unset it to search the usual places.`
    : `Install it with ${install[family(Deno.build.os)]}` +
      (variable ? `, or set ${variable} to its path and pass --allow-env=${variable}.` : ".");
  throw new Error(`Glazier could not load ${title}. It tried:\n${failures.join("\n")}\n${advice}`, {
    cause,
  });
}
