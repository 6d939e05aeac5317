// Finds the functions that implement WebGL's methods, by the tags in their comments:
//
//   @webgl 1 [name]          A method of both contexts; 2 is WebGL 2 alone. Functions that give the
//                            same name are overloads. Parameters with a default exist in WebGL 2 only.
//   @extension NAME method   A method of that extension.
//   @lost value              What it gives when the context is lost or the call fails, if not null
//                            (false for a boolean). "runs" calls it even when the context is lost.
//   @keepsChecks             It changes nothing that a draw checks, or adds to `state.epoch` itself
//                            when it does. Every other method adds to that first.
//   @shortcut                Its `quick` function in webgl/context/shortcuts.ts is tried
//                            first, with the arguments as they were given.
//   @gives Type [for A B]    Its result's type when the last argument is one of those constants, and
//                            without "for" when it is any other constant.

/** A parameter after the leading `state`. */
export interface Parameter {
  name: string;
  /** Without `| null`. It says how the argument is converted. */
  type: string;
  nullable: boolean;
  /** The default value, if the parameter is optional. */
  fallback?: string;
}

/** One function that implements a method, or one overload of it. */
export interface Method {
  /** The module's path from webgl/context/generated/. */
  module: string;
  implementation: string;
  /** The method's name in the contexts. */
  name: string;
  /** The first version of WebGL that has it, or 0 if only extensions do. */
  version: number;
  extensions: { extension: string; name: string }[];
  summary: string;
  parameters: Parameter[];
  result: string;
  lost?: string;
  keepsChecks: boolean;
  shortcut: boolean;
  gives: { type: string; constants: string[] }[];
}

const FUNCTION = /\/\*\*((?:[^*]|\*(?!\/))*)\*\/\nexport function (\w+)\(([^)]*)\): ([^{]+) \{/g;

function parseParameter(text: string): Parameter {
  const [, name, type, nullable, fallback] = /^_?(\w+): (.+?)( \| null)?(?: = (.+))?$/.exec(text)!;
  return { name, type, nullable: nullable !== undefined, fallback };
}

function* parseModule(module: string, source: string): Generator<Method> {
  for (const [, comment, implementation, parameters, result] of source.matchAll(FUNCTION)) {
    const [summary, ...lines] = comment.replace(/\s*\n\s*\*?\s*/g, " ").split(" @");
    const tags = (name: string) =>
      lines.map((line) => line.trim().split(" ")).filter(([tag]) => tag === name)
        .map((words) => words.slice(1));
    const [version = "0", name = implementation] = tags("webgl")[0] ?? [];
    const extensions = tags("extension").map(([extension, name]) => ({ extension, name }));
    if (version === "0" && extensions.length === 0) continue;
    yield {
      module,
      implementation,
      name,
      version: Number(version),
      extensions,
      summary: summary.replace(/\s+/g, " ").trim(),
      parameters: parameters.split(",").map((it) => it.trim()).filter(Boolean).slice(1)
        .map(parseParameter),
      result: result.replace(/\s+/g, " ").trim(),
      lost: tags("lost")[0]?.[0],
      keepsChecks: tags("keepsChecks").length > 0,
      shortcut: tags("shortcut").length > 0,
      gives: tags("gives").map((words) => {
        const [type, constants] = words.join(" ").split(" for ");
        return { type, constants: constants?.split(" ") ?? [] };
      }),
    };
  }
}

/** The methods in the modules of `folders`, which are paths from `base`. */
export function readMethods(base: URL, folders: string[]): Method[] {
  return folders.flatMap((folder) =>
    Array.from(Deno.readDirSync(new URL(folder, base)), ({ name }) => folder + name).sort()
      .flatMap((module) => [...parseModule(module, Deno.readTextFileSync(new URL(module, base)))])
  );
}

/** The overloads of each method of a version's context, by the method's name. */
export function contextMethods(methods: Method[], version: number): Map<string, Method[]> {
  return Map.groupBy(
    methods.filter((it) => it.version > 0 && it.version <= version),
    (it) => it.name,
  );
}

/** The methods of one extension, under their names there. */
export function extensionMethods(methods: Method[], extension: string): Method[] {
  return methods.flatMap((method) =>
    method.extensions.filter((it) => it.extension === extension)
      .map(({ name }) => ({ ...method, name }))
  );
}

/** The parameters that callers of that version of WebGL can pass. */
export function visible({ parameters }: Method, version: number): Parameter[] {
  return parameters.filter(({ fallback }) => version === 2 || fallback === undefined);
}

/** The public class of the objects that a record type stands behind, if `type` is one. */
export function classOf(type: string): string | undefined {
  const kind = /^(\w+)Record$/.exec(type)?.[1];
  const names: Record<string, string> = {
    Location: "UniformLocation",
    VertexArray: "VertexArrayObject",
  };
  return kind && `WebGL${names[kind] ?? kind}`;
}

/** The names of all methods. A method tells the state its index here, for messages. */
export function callNames(methods: Method[]): string[] {
  const names = methods.flatMap(({ version, name, extensions }) => [
    ...version > 0 ? [name] : [],
    ...extensions.map((it) => it.name),
  ]);
  return [...new Set(names)].sort();
}
