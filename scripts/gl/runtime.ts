// Reads the hand-written modules of gl/, to link them with the generated ones.

const GL_FOLDER = new URL("../../gl/", import.meta.url);

/** Every hand-written module in gl/, gl/checks/ and gl/compat/, by its path from gl/. */
const FILES = ["", "checks/", "compat/"].flatMap((folder) =>
  Array.from(Deno.readDirSync(new URL(folder, GL_FOLDER)), ({ name }) => folder + name)
).filter((path) => /(?<!\bmod|\.d)\.ts$/.test(path)).sort();

const read = (file: string) => Deno.readTextFileSync(new URL(file, GL_FOLDER));

/** Code with its comments and strings taken out. */
export const withoutText = (code: string): string => code.replace(/\/\*[^]*?\*\/|"[^"\n]*"/g, "");

function namesMatching(pattern: RegExp): string[] {
  return [...new Set(FILES.flatMap((file) => read(file).match(pattern) ?? []))].sort();
}

/** The constants that the hand-written modules use, as `GL.NAME`. */
export const constantsInUse = (): string[] => namesMatching(/(?<=\bGL\.)[A-Z]\w+/g);

/** The functions that the hand-written modules call unchecked, as `driver.name(...)`. */
export const driverCallsInUse = (): string[] => namesMatching(/(?<=\bdriver\.)\w+(?=\()/g);

/** The modules that the commonest calls use, with the name to import each under. */
const ON_EVERY_CALL: Record<string, string> = {
  "checks/arguments.ts": "checks",
  "checks/drawing.ts": "drawing",
  "notes.ts": "notes",
  "state.ts": "record",
};
const WHY_COPIES = "// V8 reads an import afresh at each use, but folds a constant.";

/** The imports for what `code` uses of those modules: their types, or else their values. */
export function importsFor(code: string, legacy: boolean, types: boolean): string {
  const [declared, use] = types
    ? [/(?<=^export (?:type|interface) )\w+/gm, /\w+/g]
    : [/(?<=^export (?:function|const|class) )\w+/gm, /\w+(?=[([]| : |\)\()|\b[A-Z_]+\b/g];
  const used = new Set(withoutText(code).match(use));
  const [imports, copies]: string[][] = [[], []];
  if (used.has("fromCString")) imports.push('import { fromCString } from "../../ffi/c_memory.ts";');
  for (const file of FILES) {
    const names = read(file).match(declared)?.filter((it) => used.has(it)).join(", ");
    if (!names) continue;
    const from = `${legacy ? "../../" : "../"}${file}`.replace("../../compat/", "../");
    if (types || !(file in ON_EVERY_CALL)) {
      imports.push(`import ${types ? "type " : ""}{ ${names} } from "${from}";`);
    } else {
      imports.push(`import * as ${ON_EVERY_CALL[file]} from "${from}";`);
      copies.push(`const { ${names} } = ${ON_EVERY_CALL[file]};`);
    }
  }
  return [...imports, "", ...copies.length > 0 ? [WHY_COPIES] : [], ...copies].join("\n");
}
