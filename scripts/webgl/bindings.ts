// Writes the public methods. Each converts its arguments as Web IDL does, makes its context
// current, and calls the function that implements it.
import { extensionsOf, members, type Sections } from "./constants.ts";
import {
  callNames,
  classOf,
  contextMethods,
  extensionMethods,
  type Method,
  type Parameter,
  visible,
} from "./methods.ts";

/** How a value of each type is converted. `$` is the value, and `#` names it in a message. */
const CONVERSIONS: Record<string, string> = {
  GLenum: "$ >>> 0",
  GLuint: "$ >>> 0",
  GLbitfield: "$ >>> 0",
  GLint: "$ | 0",
  GLsizei: "$ | 0",
  GLflag: "$ | 0",
  GLfloat: "+$",
  GLboolean: "!!$",
  GLintptr: "toInt64($)",
  GLuint64: "toUint64($)",
  string: "`${$}`",
  "string[]": "toStrings($, #)",
  "GLenum[]": "toUints($, #)",
  "GLuint[]": "toUints($, #)",
  Float32List: "toList($, #)",
  Int32List: "toList($, #)",
  Uint32List: "toList($, #)",
  ArrayBufferView: "toView($, #)",
  Bytes: "toBytes($, #)",
  SourceImage: "toImage($, #)",
};

/** How an overload is recognised by its last differing argument, in the order of the tests. */
const TESTS: Record<string, string> = {
  ArrayBufferView: "ArrayBuffer.isView($)",
  Bytes: "isBytes($)",
  SourceImage: 'typeof $ === "object" && $ !== null && !isBytes($)',
};

function convert({ name, type, nullable, fallback }: Parameter, method: string): string {
  const template = CONVERSIONS[type] ?? (classOf(type) && `to${type}($, #)`);
  if (!template) throw new Error(`${method}: no conversion to ${type}`);
  const value = template.replace(/\$(?!\{)/g, name).replace("#", `"${method}: ${name}"`);
  if (nullable) return `${name} === null || ${name} === undefined ? null : ${value}`;
  if (fallback !== undefined && type === "GLuint64") return `${name} === undefined ? 0 : ${value}`;
  return value;
}

const required = (method: Method) => visible(method, 1).length;

/** The statements of a method or overload. `receiver` is the expression for its object. */
function body(method: Method, version: number, receiver: string): string {
  const shown = visible(method, version);
  const values = shown.map(({ name }) => name);
  const fallback = method.lost ?? (method.result === "boolean" ? "false" : "null");
  const call = `${method.implementation}(${["state", ...values].join(", ")})`;
  const isVoid = method.result === "void";
  const runs = method.lost === "runs";
  return [
    ...shown.map((it) => `${it.name} = ${convert(it, method.name)};`),
    `const state = ${receiver}[STATE];`,
    runs
      ? "if (state.id !== active[0]) state.activate();"
      : `if (state.id !== active[0] && !state.activate()) return${isVoid ? "" : ` ${fallback}`};`,
    `state.call = CALL_${method.name};`,
    ...method.keepsChecks ? [] : ["state.epoch++;"],
    isVoid
      ? `${call};`
      : `return ${call}${
        method.result.includes("undefined") || method.result === "unknown"
          ? ` ?? ${runs ? "null" : fallback}`
          : ""
      };`,
  ].join("\n");
}

const names = (parameters: Parameter[]) => parameters.map(({ name }) => name);

/** Throws unless `count` arguments are enough for the method. */
function checkCount(method: Method, count: string): string {
  const least = required(method);
  if (least === 0) return "";
  return `if (${count} < ${least}) throw wrongCount("${method.name}", "${least}", ${count});\n`;
}

function tryShortcut({ implementation }: Method, receiver: string, values: string[]): string {
  return `quick${implementation[0].toUpperCase()}${
    implementation.slice(1)
  }(${receiver}[STATE], ${values})`;
}

/**
 * V8 allocates a float that is passed to a function which it has not inlined, and it always inlines
 * a very small one. So the method only stores its floats, and a helper does the rest.
 */
function withFloats(method: Method, helpers: Set<string>): string {
  const { name, parameters } = method;
  const floats = names(parameters.filter(({ type }) => type === "GLfloat"));
  const others = names(parameters).filter((it) => !floats.includes(it));
  const statements = body(method, 2, "context").split("\n").map((line) => {
    const index = floats.findIndex((it) => line.startsWith(`${it} = `));
    return index < 0 ? line : `const ${floats[index]} = floats[${index}];`;
  });
  helpers.add(
    `function ${name}Rest(${["context", "count", ...others]}) {
      ${
      method.shortcut
        ? `if (count >= ${parameters.length} && ${tryShortcut(method, "context", others)}) return;`
        : ""
    }
${checkCount(method, "count")}${statements.join("\n")}
    }`,
  );
  return `${name}(${names(parameters)}) {
    const to = floats;
    ${floats.map((it, i) => `to[${i}] = ${it};`).join("\n")}
    ${name}Rest(${["this", "arguments.length", ...others]});
  },\n`;
}

function single(method: Method, version: number, helpers: Set<string>): string {
  if (method.parameters.some(({ type }) => type === "GLfloat")) return withFloats(method, helpers);
  const list = visible(method, version).map(({ name, fallback }) =>
    fallback ? `${name} = undefined` : name
  );
  if (method.shortcut) {
    // The rest is a helper, so that the method is small enough to be inlined.
    const all = names(visible(method, version)), needed = names(visible(method, 1));
    const helper = `${method.name}Rest${all.length > needed.length ? version : ""}`;
    helpers.add(`function ${helper}(context, given, ${all}) {
      ${checkCount(method, "given")}${body(method, version, "context")}
    }`);
    const tests = all.slice(needed.length).map((name) => `${name} === undefined`);
    return `${method.name}(${list}) {
      if (${[...tests, tryShortcut(method, "this", needed)].join(" && ")}) return;
      ${helper}(this, arguments.length, ${all});
    },\n`;
  }
  return `${method.name}(${list}) {
    ${checkCount(method, "arguments.length")}${body(method, version, "this")}
  },\n`;
}

/** The statements that pick among overloads that take the same number of arguments. */
function choose(candidates: Method[], count: number, version: number): string {
  const call = (it: Method) =>
    `return ${it.implementation}From${version}(${[
      "this",
      ...Array.from({ length: count }, (_, i) => `a${i}`),
    ]});`;
  const at = candidates[0].parameters.findLastIndex(({ type }, i) =>
    i < count && candidates.some((it) => it.parameters[i].type !== type)
  );
  const rank = ({ parameters }: Method) => {
    const index = Object.keys(TESTS).indexOf(parameters[at]?.type);
    return index < 0 ? Infinity : index;
  };
  return candidates.toSorted((a, b) => rank(a) - rank(b)).map((method, i) => {
    if (i === candidates.length - 1) return call(method);
    const { type, nullable } = method.parameters[at];
    const test = (nullable ? "$ === null || $ === undefined || " : "") + TESTS[type];
    return `if (${test.replaceAll("$", `a${at}`)}) ${call(method)}`;
  }).join("\n");
}

function overloaded(overloads: Method[], version: number, helpers: Set<string>): string {
  const { name } = overloads[0];
  for (const it of overloads) {
    const list = ["context", ...names(visible(it, version))];
    helpers.add(
      `function ${it.implementation}From${version}(${list}) {\n${body(it, version, "context")}\n}`,
    );
  }
  const most = Math.max(...overloads.map((it) => visible(it, version).length));
  const counts: number[] = [];
  const cases: string[] = [];
  for (let count = 0; count <= most; count++) {
    const candidates = overloads.filter((it) =>
      required(it) <= count && count <= visible(it, version).length
    );
    if (candidates.length === 0) continue;
    counts.push(count);
    cases.push(`case ${count}:\n${choose(candidates, count, version)}`);
  }
  const list = Array.from(
    { length: most },
    (_, i) => `a${i}${i < counts[0] ? "" : " = undefined"}`,
  );
  return `${name}(${list}) {
    switch (Math.min(arguments.length, ${most})) {\n${cases.join("\n")}\n}
    throw wrongCount("${name}", "${counts.join(" or ")}", arguments.length);
  },\n`;
}

const CONVERTERS =
  "isBytes toBytes toImage toInt64 toList toStrings toUint64 toUints toView wrongCount";

/** Puts before `code` the imports and record converters that it uses. */
function module(types: string, methods: Method[], imports: string, code: string): string {
  const calls = callNames(methods);
  const uses = (name: string) => new RegExp(`(?<![\\w.])${name}\\((?![^)]*\\) \\{)`).test(code);
  const used = methods.filter(({ implementation }) =>
    code.includes(`${implementation}(state`) && uses(implementation)
  );
  const quick = new Set(code.match(/\bquick[A-Z]\w+/g));
  const records = new Set(
    used.flatMap((it) => it.parameters.map(({ type }) => type)).filter(classOf),
  );
  // One function for each class, so that V8 sees one shape of object in each.
  const converters = [...records].sort().map((type) =>
    `function to${type}(value, what) {
      const record = value?.[RECORD];
      if (record?.kind === "${classOf(type)}") return record;
      throw wrongType(what, "a ${classOf(type)}", value);
    }`
  );
  return `// @ts-self-types="./${types}"
    import { wrongType } from "../../../ffi/checks.ts";
    import { RECORD as recordKey } from "../../objects/object.ts";
    import { ${CONVERTERS.split(" ").filter(uses)} } from "../conversion.ts";
    ${imports}
    ${
    [...Map.groupBy(used, (it) => it.module)].map(([path, list]) =>
      `import { ${list.map((it) => it.implementation)} } from "${path}";`
    ).join("\n")
  }
    import * as shortcuts from "../shortcuts.ts";
    import { active as activeId, STATE as stateKey } from "../state.ts";

    // V8 reads an import afresh at each use, but folds a constant.
    const RECORD = recordKey;
    const STATE = stateKey;
    const active = activeId;
    const { ${["floats", ...quick]} } = shortcuts;

    ${converters.join("\n\n")}

    ${code.replace(/CALL_(\w+)/g, (_, name) => `${calls.indexOf(name)}`)}`;
}

export function emitContexts(methods: Method[], sections: Sections): string {
  const helpers = new Set<string>();
  const [first, second] = [1, 2].map((version) =>
    [...contextMethods(methods, version).values()].map((overloads) =>
      overloads.length === 1
        ? single(overloads[0], version, helpers)
        : overloaded(overloads, version, helpers)
    )
  );
  const context = (name: string, constants: string, own: string) =>
    `export class ${name} {
      constructor() { throw illegalConstructor("${name}"); }
    }
    defineContext(${name}, "${name}", [${constants}], [commonMethods, ${own}]);`;
  const code = `${[...helpers].join("\n\n")}

    const commonMethods = {\n${first.filter((it) => second.includes(it)).join("")}};

    const methods1 = {\n${first.filter((it) => !second.includes(it)).join("")}};

    const methods2 = {\n${second.filter((it) => !first.includes(it)).join("")}};

    const constants1 = {\n${members(sections.get("webgl1")!.constants)}};

    const constants2 = {\n${members(sections.get("webgl2")!.constants)}};

    ${context("WebGLRenderingContext", "constants1", "methods1")}

    ${context("WebGL2RenderingContext", "constants1, constants2", "methods2")}`;
  const imports = `import { illegalConstructor } from "../../objects/object.ts";
    import { defineContext } from "../interface.ts";`;
  return module("contexts.d.ts", methods, imports, code);
}

export function emitExtensions(methods: Method[], sections: Sections): string {
  const helpers = new Set<string>();
  const entries = extensionsOf(sections).map(([name, { constants }]) =>
    `${name}: {${constants.size > 0 ? "\n" : ""}${members(constants)}${
      extensionMethods(methods, name).map((it) => single(it, 1, helpers)).join("")
    }},\n`
  );
  return module(
    "extensions.d.ts",
    methods,
    "",
    `${[...helpers].join("\n\n")}\n\nexport const MEMBERS = {\n${entries.join("")}};`,
  );
}
