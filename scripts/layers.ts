// Checks the imports of the published code: they follow the layers' direction, and those that run
// form no circle. Usage: layers.ts [root folder]
import ts from "typescript";
import { dirname, join, relative, resolve } from "node:path";

/** What each part of the package may import besides itself. docs/architecture.md says why. */
const MAY_IMPORT: Record<string, string[]> = {
  "mod.ts": ["glfw", "gl", "draw", "math"],
  ffi: [],
  math: [],
  image: ["ffi"],
  glfw: ["ffi"],
  gl: ["ffi"],
  draw: ["gl", "image", "ffi"],
  webgl: ["gl", "glfw", "image", "ffi"],
};

interface Import {
  specifier: string;
  /** Whether it is loaded before the importing module runs. Types and `import()` are not. */
  eager: boolean;
}

function* sourceFiles(path: string): Generator<string> {
  if (/\.[jt]s$/.test(path)) return yield path;
  for (const { name, isDirectory } of Deno.readDirSync(path)) {
    if (isDirectory || /\.[jt]s$/.test(name)) yield* sourceFiles(join(path, name));
  }
}

/** Whether the compiler drops the statement: it names types and nothing else. */
function onlyTypes(node: ts.ImportDeclaration | ts.ExportDeclaration): boolean {
  const isImport = ts.isImportDeclaration(node);
  if (isImport ? node.importClause?.isTypeOnly : node.isTypeOnly) return true;
  if (isImport && node.importClause?.name) return false;
  const names = isImport ? node.importClause?.namedBindings : node.exportClause;
  return names !== undefined && "elements" in names && names.elements.length > 0 &&
    names.elements.every((element) => element.isTypeOnly);
}

function importsOf(path: string): Import[] {
  const text = Deno.readTextFileSync(path);
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const eager = new Set(
    file.statements
      .filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
      .filter((node) => !file.isDeclarationFile && !onlyTypes(node))
      .map((node) => (node.moduleSpecifier as ts.StringLiteral | undefined)?.text),
  );
  const all = ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
  return [...new Set([...all, ...eager])]
    .filter((specifier) => specifier !== undefined)
    .map((specifier) => ({ specifier, eager: eager.has(specifier) }));
}

/** One circle for each import that leads back to a module that is still being loaded. */
function circles(graph: Map<string, string[]>): string[][] {
  const found: string[][] = [];
  const done = new Set<string>();
  function visit(file: string, loading: string[]): void {
    if (loading.includes(file)) found.push([...loading.slice(loading.indexOf(file)), file]);
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...loading, file]);
      done.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return found;
}

const root = resolve(Deno.args[0] ?? ".");
const nameOf = (path: string) => relative(root, path).replaceAll("\\", "/");
const layerOf = (name: string) => name.split("/")[0];
const files = [...Deno.readDirSync(root)]
  .filter(({ name }) => Object.hasOwn(MAY_IMPORT, name))
  .flatMap(({ name }) => [...sourceFiles(join(root, name))])
  .sort();

const faults: string[] = [];
const graph = new Map<string, string[]>();
for (const path of files) {
  const name = nameOf(path);
  const layer = layerOf(name);
  graph.set(name, []);
  for (const { specifier, eager } of importsOf(path)) {
    if (!specifier.startsWith(".")) {
      // Deno's built-in modules are no dependency, but math/ also runs in browsers.
      if (specifier.startsWith("node:") && layer !== "math") continue;
      faults.push(`${name} imports ${specifier}, but the package has no dependencies`);
      continue;
    }
    const target = nameOf(resolve(dirname(path), specifier));
    if (layerOf(target) !== layer && !MAY_IMPORT[layer].includes(layerOf(target))) {
      const allowed = MAY_IMPORT[layer].join(", ") || "no other layer";
      faults.push(`${name} imports ${target}, but ${layer} may import ${allowed}`);
    }
    if (eager) graph.get(name)!.push(target);
  }
}
for (const circle of circles(graph)) faults.push(`Circle of imports: ${circle.join(" -> ")}`);

for (const fault of faults) console.error(fault);
Deno.exitCode = faults.length > 0 ? 1 : 0;
