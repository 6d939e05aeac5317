// Type-checks generated TypeScript, and turns it into JavaScript and declarations.
import { resolve } from "@std/path";
import ts from "typescript";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2023.d.ts"],
  types: [],
  strict: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  declaration: true,
};

/** "`allowImportingTsExtensions` needs `noEmit`". Deno runs such imports as they are. */
const TS_EXTENSIONS_NEED_NO_EMIT = 5096;

export interface Compiled {
  /** The text of the `.js` file. */
  code: string;
  /** The text of the `.d.ts` file. */
  declarations: string;
}

/**
 * Compiles `sources`, which need not exist on disk, as if each were at its path from `folder`.
 * Throws if there is a type error.
 */
export function compile(
  folder: string,
  sources: ReadonlyMap<string, string>,
): Map<string, Compiled> {
  const texts = new Map([...sources].map(([path, text]) => [resolve(folder, path), text]));
  const host = ts.createCompilerHost(OPTIONS);
  // TypeScript writes forward slashes on Windows too.
  host.fileExists = (path) => texts.has(resolve(path)) || ts.sys.fileExists(path);
  host.readFile = (path) => texts.get(resolve(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);
  const errors = ts.getPreEmitDiagnostics(program)
    .filter(({ code }) => code !== TS_EXTENSIONS_NEED_NO_EMIT);
  if (errors.length > 0) throw new Error(ts.formatDiagnosticsWithColorAndContext(errors, host));
  return new Map([...sources.keys()].map((path) => {
    const compiled = { code: "", declarations: "" };
    program.emit(program.getSourceFile(resolve(folder, path)), (name, text) => {
      compiled[name.endsWith(".js") ? "code" : "declarations"] = text;
    });
    return [path, compiled];
  }));
}
