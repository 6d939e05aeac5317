// Reads the hand-written modules of gl/, to link them with the generated ones.

const FILES = [
  "adopt.ts",
  "arguments.ts",
  "bindings.ts",
  "client_arrays.ts",
  "compat/checks.ts",
  "debug.ts",
  "dispatch.ts",
  "drawing.ts",
  "driver_faults.ts",
  "info.ts",
  "mapping.ts",
  "native.ts",
  "pixels.ts",
  "queries.ts",
  "state.ts",
  "sync.ts",
  "vectors.ts",
];

const read = (file: string) => Deno.readTextFileSync(new URL(`../../gl/${file}`, import.meta.url));

/** Code with its comments and strings taken out. */
export const withoutText = (code: string): string => code.replace(/\/\*[^]*?\*\/|"[^"\n]*"/g, "");

/** The constants that the hand-written modules use, as `GL.NAME`. */
export function constantsInUse(): string[] {
  return [...new Set(FILES.flatMap((file) => read(file).match(/(?<=\bGL\.)[A-Z]\w+/g) ?? []))]
    .sort();
}

/** The imports for what `code` uses of those modules: their types, or else their values. */
export function importsFor(code: string, legacy: boolean, types: boolean): string {
  const [declared, use] = types
    ? [/(?<=^export (?:type|interface) )\w+/gm, /\w+/g]
    : [/(?<=^export (?:function|const|class) )\w+/gm, /\w+(?=[([])|\b[A-Z]+\b/g];
  const used = new Set(withoutText(code).match(use));
  const [imports, copies]: string[][] = [[], []];
  for (const file of FILES) {
    const names = read(file).match(declared)?.filter((it) => used.has(it)).join(", ");
    if (!names) continue;
    const from = `${legacy ? "../../" : "../"}${file}`.replace("../../compat/", "../");
    if (types || file !== "arguments.ts") {
      imports.push(`import ${types ? "type " : ""}{ ${names} } from "${from}";`);
    } else {
      imports.push(`import * as checks from "${from}";`);
      copies.push("// V8 reads an import afresh at each use, but folds a constant.");
      copies.push(`const { ${names} } = checks;`);
    }
  }
  return [...imports, "", ...copies].join("\n");
}
