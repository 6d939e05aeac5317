// What Glazier asks of the operating system itself: keeping libraries loaded, and which thread this is.
//
// A library that Deno has open is a resource. A test's sanitizer reports it as a leak, and Deno
// unloads it when the Worker, the test file or the run under --watch ends, while windows and a
// driver's threads still use its code. So each library is opened once more through the system's own
// loader, for the life of the process, and Deno's handle is closed. Bound functions stay usable.
import { toCString } from "./c_memory.ts";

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

function bindPin(): Pin {
  // With a list after --allow-ffi, opening the loader would prompt.
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return () => false;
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
  return (path) => {
    const wide = Uint16Array.from({ length: path.length + 1 }, (_, i) => path.charCodeAt(i));
    return GetModuleHandleExW(PIN, wide, handle) !== 0;
  };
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
  return keepIfLoaded(SYSTEM_LIBRARY) ? bindSymbols(SYSTEM_LIBRARY, symbols) : null;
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
  const query = { parameters: [], result: "i32", optional: true } as const;
  if (os === "darwin") {
    const answer = bindSystem({ pthread_main_np: query })?.pthread_main_np?.();
    return answer === undefined ? null : answer === 1;
  }
  const id = bindSystem({ gettid: query })?.gettid?.();
  return id === undefined ? null : id === Deno.pid;
}

// Windows has no call for this, but lists a process's threads in the order in which they started.
function askWindows(): boolean | null {
  const step = { parameters: ["pointer", "buffer"], result: "i32" } as const;
  const kernel = bindSystem({
    CreateToolhelp32Snapshot: { parameters: ["u32", "u32"], result: "pointer" },
    Thread32First: step,
    Thread32Next: step,
    CloseHandle: { parameters: ["pointer"], result: "i32" },
    GetCurrentThreadId: { parameters: [], result: "u32" },
  });
  if (!kernel) return null;
  // A THREADENTRY32 starts with its size, a count, the thread and its process.
  const [THREADS, THREAD, PROCESS] = [4, 2, 3];
  const entry = Uint32Array.of(28, 0, 0, 0, 0, 0, 0);
  const snapshot = kernel.CreateToolhelp32Snapshot(THREADS, 0);
  let found = kernel.Thread32First(snapshot, entry);
  while (found && entry[PROCESS] !== Deno.pid) found = kernel.Thread32Next(snapshot, entry);
  kernel.CloseHandle(snapshot);
  return found ? entry[THREAD] === kernel.GetCurrentThreadId() : null;
}
