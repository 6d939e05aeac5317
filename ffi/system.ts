// What Glazier asks of the operating system itself: keeping libraries loaded, and which thread this is.
//
// A library that Deno has open is a resource. A test's sanitizer reports it as a leak, and Deno
// unloads it when the Worker, the test file or the run under --watch ends, while windows and a
// driver's threads still use its code. So each library is opened once more through the system's own
// loader, for the life of the process, and Deno's handle is closed. Bound functions stay usable.
import { toCString, toWideString } from "./c_memory.ts";

type Symbols<S extends Deno.ForeignLibraryInterface> = Deno.StaticForeignLibraryInterface<S>;

const { os } = Deno.build;
const SYSTEM_LIBRARY = os === "windows"
  ? "kernel32.dll"
  : os === "darwin"
  ? "/usr/lib/libSystem.B.dylib"
  : "libc.so.6";

/** `RTLD_LAZY | RTLD_NOLOAD`. */
const ONLY_IF_LOADED = os === "darwin" ? 0x11 : 0x5;

/** Gives a library another reference, which is never dropped. Returns false if it is not loaded. */
type Pin = (path: string) => boolean;

let pin: Pin | undefined;
const pinned = new Set<string>();

/** With a list after --allow-ffi, opening one of the system's libraries would prompt. */
export const mayOpenAnything = (): boolean =>
  Deno.permissions.querySync({ name: "ffi" }).state === "granted";

function bindPin(): Pin {
  if (!mayOpenAnything()) return () => false;
  try {
    return os === "windows" ? bindWindowsPin() : bindPosixPin();
  } catch {
    // Libraries then stay open as Deno's resources, which does no harm outside tests and --watch.
    return () => false;
  }
}

function bindPosixPin(): Pin {
  const loader = Deno.dlopen(os === "darwin" ? SYSTEM_LIBRARY : "libdl.so.2", {
    dlopen: { parameters: ["buffer", "i32"], result: "pointer" },
  });
  loader.close();
  const { dlopen } = loader.symbols;
  // This throws if Deno no longer lets a function outlive its handle.
  dlopen(null, ONLY_IF_LOADED);
  return (path) => dlopen(toCString(path), ONLY_IF_LOADED) !== null;
}

function bindWindowsPin(): Pin {
  const loader = Deno.dlopen(SYSTEM_LIBRARY, {
    GetModuleHandleExW: { parameters: ["u32", "buffer", "buffer"], result: "i32" },
  });
  loader.close();
  const { GetModuleHandleExW } = loader.symbols;
  const [PIN, handle] = [1, new BigUint64Array(1)];
  // As above.
  GetModuleHandleExW(0, null, handle);
  return (path) => GetModuleHandleExW(PIN, toWideString(path), handle) !== 0;
}

/** Whether the process has loaded a library. If so, it now stays loaded until the process ends. */
export function keepIfLoaded(path: string): boolean {
  if (!pinned.has(path) && (pin ??= bindPin())(path)) pinned.add(path);
  return pinned.has(path);
}

/** Binds symbols of the library at `path` for the life of the process. There is nothing to close. */
export function bindSymbols<const S extends Deno.ForeignLibraryInterface>(
  path: string,
  symbols: S,
): Symbols<S> {
  const library = Deno.dlopen(path, symbols);
  if (keepIfLoaded(path)) library.close();
  return library.symbols;
}

/** As `bindSymbols`, from the C library or kernel32. Gives `null` where that cannot be opened. */
export function bindSystem<const S extends Deno.ForeignLibraryInterface>(
  symbols: S,
): Symbols<S> | null {
  try {
    return mayOpenAnything() ? bindSymbols(SYSTEM_LIBRARY, symbols) : null;
  } catch {
    // A system that is neither Linux, macOS nor Windows has its C library under another name.
    return null;
  }
}

let isMain: boolean | null | undefined;

/**
 * Whether this is the thread that the process started with, or `null` if there is no telling.
 * `deno run` uses that thread, also under --watch. Workers, `deno test` and `deno bench` do not.
 */
export function onMainThread(): boolean | null {
  if (isMain === undefined) isMain = os === "windows" ? askWindows() : askPosix();
  return isMain;
}

function askPosix(): boolean | null {
  const name = os === "darwin" ? "pthread_main_np" : "gettid";
  const answer = bindSystem({ ask: { name, parameters: [], result: "i32", optional: true } })
    ?.ask?.();
  return answer === undefined ? null : answer === (os === "darwin" ? 1 : Deno.pid);
}

// Windows has no call for this, but Deno names that thread, as every Rust program does.
function askWindows(): boolean | null {
  const kernel = bindSystem({
    GetThreadDescription: { parameters: ["isize", "buffer"], result: "i32", optional: true },
    LocalFree: { parameters: ["pointer"], result: "pointer" },
  });
  const [THIS_THREAD, address] = [-2n, new BigUint64Array(1)];
  if (!kernel?.GetThreadDescription || kernel.GetThreadDescription(THIS_THREAD, address) < 0) {
    return null;
  }
  const name = Deno.UnsafePointer.create(address[0])!;
  const view = new Deno.UnsafePointerView(name);
  const matches = [..."main\0"].every((letter, i) =>
    view.getUint16(2 * i) === letter.charCodeAt(0)
  );
  kernel.LocalFree(name);
  return matches;
}
