// Writes the public types of the two contexts and of the extensions.
import { allConstants, extensionsOf, type Sections } from "./constants.ts";
import { classOf, contextMethods, extensionMethods, type Method, visible } from "./methods.ts";

const TYPES: Record<string, string> = {
  GLboolean: "boolean",
  GLflag: "number | boolean",
  "string[]": "Iterable<string>",
  "GLenum[]": "Iterable<number>",
  "GLuint[]": "Iterable<number>",
  Float32List: "Float32Array | Iterable<number>",
  Int32List: "Int32Array | Iterable<number>",
  Uint32List: "Uint32Array | Iterable<number>",
  Bytes: "ArrayBufferView | ArrayBufferLike",
  SourceImage: "TexImageSource",
};

function publicType(type: string): string {
  // The DOM's types for objects are empty, and a program may hold ours under those.
  if (classOf(type)) return `Partial<${classOf(type)}>`;
  return TYPES[type] ?? (type.startsWith("GL") ? "number" : type);
}

/** A JSDoc comment, wrapped since the formatter leaves comments alone. */
function comment(text: string): string {
  if (text.length <= 91) return `/** ${text} */\n`;
  return `/**\n${text.match(/\S.{0,94}(?= |$)/g)!.map((line) => ` * ${line}\n`).join("")} */\n`;
}

function declareMethod(method: Method, version: number, sections: Sections): string {
  const { name, gives, lost } = method;
  const parameters = visible(method, version).map(({ name, type, nullable, fallback }) =>
    `${name}${fallback ? "?" : ""}: ${publicType(type)}${nullable ? " | null" : ""}`
  );
  const doc = comment(method.summary);
  if (name === "getExtension") {
    return `${doc}getExtension<Name extends string>(name: Name):
      (Name extends keyof WebGLExtensions ? WebGLExtensions[Name] : object) | null;\n`;
  }
  if (gives.length === 0) {
    const never = lost !== undefined && lost !== "runs";
    const result = method.result.replace(" | undefined", never ? "" : " | null");
    return `${doc}${name}(${parameters}): ${result};\n`;
  }
  const values = allConstants(sections);
  const result = gives.map(({ type, constants }) =>
    constants.length === 0
      ? type
      : `Name extends ${constants.map((it) => values.get(it) ?? it).join(" | ")} ? ${type} :`
  );
  const any = new Set(gives.flatMap(({ type }) => type.split(" | ")));
  const at = parameters.findIndex((it) => it.startsWith("pname"));
  parameters[Math.max(at, 0)] = parameters[Math.max(at, 0)].replace("number", "Name");
  return `${doc}${name}<Name extends number>(${parameters}):
    number extends Name ? ${[...any].join(" | ")} : ${result.join(" ")};\n`;
}

function declareConstants(constants: Iterable<[string, string]>, modifier = ""): string {
  return Array.from(
    constants,
    ([name, value]) => `/** The constant ${value}. */\n${modifier}readonly ${name}: ${value};\n`,
  ).join("");
}

function withImports(code: string): string {
  const names = [...new Set(code.match(/\b(WebGL[A-Z]\w+|TexImageSource)\b(?![^\n]*\*\/)/g))]
    .filter((name) => !/RenderingContext|WebGLExtensions/.test(name));
  return `import type { ${names.sort()} } from "../public_types.ts";\n${code}`;
}

const ATTRIBUTES = `
  /** Use \`canvas.getContext\`. */
  private constructor();
  /** The canvas that made this context. */
  readonly canvas: WebGLCanvas;
  /** The drawing buffer's width in pixels: the canvas's, unless that is too large. */
  readonly drawingBufferWidth: number;
  /** The drawing buffer's height in pixels: the canvas's, unless that is too large. */
  readonly drawingBufferHeight: number;
  /** The drawing buffer's color format, such as \`RGBA8\`. */
  readonly drawingBufferFormat: number;
  /** Always \`"srgb"\`. Setting another color space warns, and changes nothing. */
  drawingBufferColorSpace: "srgb" | "display-p3";
  /** Always \`"srgb"\`. Setting another color space warns, and changes nothing. */
  unpackColorSpace: "srgb" | "display-p3";
`;

export function declareContexts(methods: Method[], sections: Sections): string {
  const classes = [1, 2].map((version) => {
    const constants = new Map(
      ["webgl1", "webgl2"].slice(0, version).flatMap((it) => [...sections.get(it)!.constants]),
    );
    const id = version === 1 ? "webgl" : "webgl2";
    return `/**
       * A WebGL ${version} context, from \`canvas.getContext("${id}")\`. An argument of the wrong type throws
       * a TypeError. Any other mistake leaves the state as it was, and is reported by \`getError\`.
       */
      export declare class WebGL${version === 1 ? "" : 2}RenderingContext {${ATTRIBUTES}${
      [...contextMethods(methods, version).values()].flat()
        .map((it) => declareMethod(it, version, sections)).join("")
    }${declareConstants(constants)}${declareConstants(constants, "static ")}}`;
  });
  return withImports(
    `import type { WebGLExtensions } from "./extensions.js";\n\n${classes.join("\n\n")}`,
  );
}

export function declareExtensions(methods: Method[], sections: Sections): string {
  const entries = extensionsOf(sections).map(([name, { summary, constants }]) => {
    const members = declareConstants(constants) +
      extensionMethods(methods, name).map((it) => declareMethod(it, 1, sections)).join("");
    return `${comment(summary)}${name}: ${members ? `{\n${members}}` : "object"};\n`;
  });
  return withImports(`
    /** What \`getExtension\` gives for each name, where the driver can back the extension. */
    export interface WebGLExtensions {\n${entries.join("")}}

    /** The constants and methods of each extension's object. */
    export declare const MEMBERS: WebGLExtensions;`);
}
