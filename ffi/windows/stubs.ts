// Calls an address through a small DLL whose exports each jump to the address in a slot. Deno calls
// an export fast, so this costs one jump. The DLL has to be a file: it goes into the user's cache
// folder, and only if the program is allowed to write there already.
import { toWideString } from "../c_memory.ts";
import { readEnv } from "../library.ts";
import { bindSymbols } from "../system.ts";

type Native = (...parameters: unknown[]) => unknown;

/** Change the number whenever `stubLibrary` changes, so that two versions never share a file. */
const FILE_NAME = "call-stubs-1.dll";
const STUBS = 2048;
const STUB_BYTES = 8;

const stubName = (index: number) => `s${index.toString(16).padStart(3, "0")}`;
const roundUp = (size: number, unit: number) => Math.ceil(size / unit) * unit;

/**
 * The bytes of the DLL, for x86-64. It has no imports, no entry point and no code but the stubs.
 * Its sections are the stubs, the table of exports, and the slots, which start as zeros.
 */
export function stubLibrary(): Uint8Array<ArrayBuffer> {
  const PAGE = 0x1000;
  // Windows searches the names by bisection, and these are in order.
  const names = [...Array.from({ length: STUBS }, (_, i) => stubName(i)), "slots"];
  const text = new TextEncoder().encode([...names, FILE_NAME, ""].join("\0"));
  // Each part is as far into the file as it is into the loaded image.
  const code = PAGE;
  const exports = code + STUBS * STUB_BYTES;
  const addresses = exports + 40;
  const nameAddresses = addresses + 4 * names.length;
  const ordinals = nameAddresses + 4 * names.length;
  const strings = ordinals + 2 * names.length;
  const slots = roundUp(strings + text.length, PAGE);

  const bytes = new Uint8Array(slots);
  const data = new DataView(bytes.buffer);
  const put16 = (at: number, ...values: number[]) =>
    values.forEach((value, i) => data.setUint16(at + 2 * i, value, true));
  const put32 = (at: number, ...values: number[]) =>
    values.forEach((value, i) => data.setUint32(at + 4 * i, value, true));
  const putText = (at: number, value: string) => bytes.set(new TextEncoder().encode(value), at);

  const [fileHeader, optionalHeader, sections] = [0x44, 0x58, 0x148];
  putText(0, "MZ");
  put32(0x3c, fileHeader - 4);
  putText(fileHeader - 4, "PE");
  put16(fileHeader, 0x8664, 3); // The processor, and the number of sections.
  put16(fileHeader + 16, sections - optionalHeader, 0x2022); // An executable DLL for 64 bits.
  put16(optionalHeader, 0x20b); // PE32+
  put32(optionalHeader + 4, exports - code, slots - exports, STUBS * 8, 0, code);
  put32(optionalHeader + 24, 0x80000000, 1, PAGE, 0x200); // The base address, and alignments.
  put16(optionalHeader + 40, 6, 0, 0, 0, 6, 0); // Windows Vista or later.
  put32(optionalHeader + 56, slots + STUBS * 8, 0x200); // The sizes of the image and the headers.
  put16(optionalHeader + 68, 2, 0x160); // It may be loaded anywhere, and its data cannot be run.
  put32(optionalHeader + 108, 16, exports, strings + text.length - exports);
  const layout = [
    [".text", code, exports - code, 0x60000020], // Read and run.
    [".edata", exports, slots - exports, 0x40000040], // Read.
    [".bss", slots, STUBS * 8, 0xc0000080], // Read and write.
  ] as const;
  for (const [i, [name, start, size, access]] of layout.entries()) {
    putText(sections + 40 * i, name);
    put32(sections + 40 * i + 8, size, start, ...start < slots ? [size, start] : []);
    put32(sections + 40 * i + 36, access);
  }

  bytes.fill(0xcc, code, exports); // int3
  bytes.set(text, strings);
  let nameAddress = strings;
  for (const [i, name] of names.entries()) {
    const stub = code + i * STUB_BYTES;
    if (i < STUBS) {
      data.setUint16(stub, 0x25ff, true); // jmp [rip + distance]
      data.setInt32(stub + 2, slots + 8 * i - (stub + 6), true);
    }
    data.setUint32(addresses + 4 * i, i < STUBS ? stub : slots, true);
    data.setUint32(nameAddresses + 4 * i, nameAddress, true);
    data.setUint16(ordinals + 2 * i, i, true);
    nameAddress += name.length + 1;
  }
  const count = names.length;
  put32(exports + 12, nameAddress, 1, count, count, addresses, nameAddresses, ordinals);
  return bytes;
}

/** `%LOCALAPPDATA%`. Windows tells it to a program that may not read the variable. */
function cacheFolder(): string | undefined {
  const CSIDL_LOCAL_APPDATA = 0x1c;
  const given = readEnv("LOCALAPPDATA");
  if (given !== undefined) return given;
  const shell = bindSymbols("shell32.dll", {
    SHGetFolderPathW: { parameters: ["pointer", "i32", "pointer", "u32", "buffer"], result: "i32" },
  });
  const path = new Uint16Array(260);
  const error = shell.SHGetFolderPathW(null, CSIDL_LOCAL_APPDATA, null, 0, path);
  return error === 0 ? String.fromCharCode(...path.subarray(0, path.indexOf(0))) : undefined;
}

const FILE_FUNCTIONS = {
  CloseHandle: { parameters: ["isize"], result: "i32" },
  CreateFileW: {
    parameters: ["buffer", "u32", "u32", "pointer", "u32", "u32", "pointer"],
    result: "isize",
  },
  MoveFileExW: { parameters: ["buffer", "buffer", "u32"], result: "i32" },
  ReadFile: { parameters: ["isize", "buffer", "u32", "buffer", "pointer"], result: "i32" },
} as const satisfies Deno.ForeignLibraryInterface;

type Files = Deno.StaticForeignLibraryInterface<typeof FILE_FUNCTIONS>;

/** Loads the DLL and gives its slots, if the file holds exactly `bytes`. */
function loadIfEqual(files: Files, path: string, bytes: Uint8Array): BigUint64Array | null {
  const [GENERIC_READ, FILE_SHARE_READ, OPEN_EXISTING] = [0x80000000, 1, 3];
  // While this handle is open nobody can change or replace the file, which Deno's own files allow.
  const file = files
    .CreateFileW(toWideString(path), GENERIC_READ, FILE_SHARE_READ, null, OPEN_EXISTING, 0, null);
  if (file === -1n) return null;
  try {
    const [found, length] = [new Uint8Array(bytes.length + 1), new Uint32Array(1)];
    files.ReadFile(file, found, found.length, length, null);
    if (length[0] !== bytes.length || bytes.some((byte, i) => byte !== found[i])) return null;
    const { slots } = bindSymbols(path, { slots: { type: "pointer" } });
    return new BigUint64Array(Deno.UnsafePointerView.getArrayBuffer(slots!, STUBS * 8));
  } finally {
    files.CloseHandle(file);
  }
}

/** Puts the whole file in place at once, so that another process never sees a part of it. */
function writeAtomically(files: Files, path: string, bytes: Uint8Array): void {
  const MOVEFILE_REPLACE_EXISTING = 1;
  const temporary = `${path}.${crypto.randomUUID()}.tmp`;
  let moved = false;
  try {
    Deno.writeFileSync(temporary, bytes, { createNew: true });
    const [from, to] = [temporary, path].map(toWideString);
    moved = files.MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING) !== 0;
  } finally {
    if (!moved) Deno.removeSync(temporary);
  }
}

function load(): { path: string; slots: BigUint64Array } | null {
  const cache = Deno.build.arch === "x86_64" && cacheFolder();
  const folder = `${cache}\\glazier`;
  if (!cache || Deno.permissions.querySync({ name: "write", path: folder }).state !== "granted") {
    return null;
  }
  const [path, bytes] = [`${folder}\\${FILE_NAME}`, stubLibrary()];
  const kernel = bindSymbols("kernel32.dll", FILE_FUNCTIONS);
  try {
    let slots = loadIfEqual(kernel, path, bytes);
    if (slots === null) {
      Deno.mkdirSync(folder, { recursive: true });
      writeAtomically(kernel, path, bytes);
      slots = loadIfEqual(kernel, path, bytes);
    }
    return slots && { path, slots };
  } catch {
    // The disk is full or read-only, or a policy forbids unsigned DLLs. The other route remains.
    return null;
  }
}

let loaded: ReturnType<typeof load> | undefined;

/** The function at `address`, or null if the DLL cannot be used or has no slot left. */
export function throughStub(
  address: Deno.PointerObject,
  signature: Deno.ForeignFunction,
): Native | null {
  if (loaded === undefined) loaded = load();
  if (loaded === null) return null;
  const value = Deno.UnsafePointer.value(address);
  // All threads share the slots. One that is filled never changes, so anyone may use it.
  for (let i = 0; i < STUBS; i++) {
    const before = Atomics.compareExchange(loaded.slots, i, 0n, value);
    if (before !== 0n && before !== value) continue;
    return bindSymbols(loaded.path, { stub: { ...signature, name: stubName(i) } })
      .stub as Native;
  }
  return null;
}
