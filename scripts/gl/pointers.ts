// The rules that say how much memory each pointer must have. A pointer that none covers is an error.
import type { Command, Parameter } from "./registry.ts";
import { type Argument, argumentLabel, callName } from "./scalars.ts";

const ARRAYS: Record<string, string> = {
  GLbyte: "Int8Array",
  GLubyte: "Uint8Array",
  GLboolean: "Uint8Array",
  GLchar: "Uint8Array",
  GLshort: "Int16Array",
  GLushort: "Uint16Array",
  GLint: "Int32Array",
  GLsizei: "Int32Array",
  GLuint: "Uint32Array",
  GLenum: "Uint32Array",
  GLfloat: "Float32Array",
  GLdouble: "Float64Array",
  GLint64: "BigInt64Array",
  GLintptr: "BigInt64Array",
  GLsizeiptr: "BigInt64Array",
  GLuint64: "BigUint64Array",
  "void **": "BigUint64Array",
};

/** Where C allows NULL whatever the count, as `Function.parameter`. */
const NULLABLE = new RegExp(`^(${
  [
    /(Named)?Buffer(Data|Storage)\.data/,
    /Clear(Named)?(Buffer(Sub)?Data|Tex(Sub)?Image)\.data/,
    /(Compressed)?TexImage.D\.\w+/,
    /(Bind(Buffers(Base|Range)|ImageTextures|Samplers|Textures|VertexBuffers)|VertexArrayVertexBuffers)\.\w+/,
    /(Get\w+|ShaderSource)\.length/,
    /GetAttachedShaders\.count/,
    /GetDebugMessageLog\.\w+/,
    /(Get)?Object(Ptr)?Label\.label/,
    /Bitmap\.bitmap/,
  ].map(({ source }) => source).join("|")
})$`);

/** One pointer parameter, with the ways to make an argument of it. */
class Pointer {
  readonly name: string;
  readonly at: string;
  readonly call: string;
  /** The typed array for its elements; undefined for `void *`. */
  readonly kind: string | undefined;
  readonly nullable: boolean;

  constructor(readonly command: Command, readonly parameter: Parameter) {
    this.name = parameter.name;
    this.at = argumentLabel(command, this.name);
    this.call = `"${callName(command)}"`;
    this.kind = ARRAYS[parameter.type] ?? ARRAYS[/GL\w+/.exec(parameter.type)?.[0] ?? ""];
    this.nullable = NULLABLE.test(`${command.name}.${this.name}`);
  }

  /** The first of `names` that the function has as a parameter, or else the last of them. */
  pick(...names: string[]): string {
    return names.find((it) => this.command.parameters.some(({ name }) => name === it)) ??
      names.at(-1)!;
  }

  /** An argument that `check` tests, unless it is a null that C allows. */
  checked(type: string, check: string): Argument {
    if (!this.nullable) return { type, letter: "m", check };
    return { type: `${type} | null`, letter: "m", check: `if (${this.name} !== null) ${check}` };
  }

  /** An argument that the runtime function `by` checks and converts. */
  converted(type: string, by: string, ...more: string[]): Argument {
    return this.checked(type, `${this.name} = ${by}(${[this.name, ...more, this.at].join(", ")});`);
  }

  /** An array of `length` elements, or of that many bytes if it is untyped. */
  array(length: string): Argument {
    if (this.kind === undefined) return this.converted("Bytes", "asBytes", length);
    return this.checked(this.kind, `check${this.kind}(${this.name}, ${length}, ${this.at});`);
  }

  /** An array of at least `length` elements, for which the driver may want more. */
  staged(length: string): Argument {
    const { name, kind, at } = this;
    const check = `const staged = stage(${name}, ${kind}, ${length}, ${at});`;
    const after = this.parameter.type.startsWith("const") ? "" : `unstage(staged, ${name}, ${at});`;
    return { type: kind!, letter: "m", check, pass: "staged", after };
  }

  /** For a pointer that may turn out to be an offset. */
  get offset(): Argument["alternative"] {
    return {
      when: `typeof ${this.name} === "number"`,
      letter: "Q",
      pass: `uint64s[putOffset(${this.name})]`,
    };
  }

  /** PACK if GL writes to it. */
  get store(): string {
    return this.parameter.type.startsWith("const") ? "UNPACK" : "PACK";
  }

  /** The store, the dimensions and the size of the image that the function transfers. */
  get shape(): string {
    const sizes = ["width", "height", "depth"].map((it) => this.pick(it, "1"));
    return [this.store, sizes.filter((it) => it !== "1").length, ...sizes].join(", ");
  }

  /** Pixels in an array or a pixel buffer. Compressed data has the `type` "null". */
  pixels(type: string, bytes: string): Argument {
    return this.#pixels(
      type,
      `asPixels(${this.name}, ${this.store}, ${type}, ${bytes}, ${this.at})`,
    );
  }

  /** The same, for a function whose `bufSize` gives the array's size. */
  sizedPixels(type: string): Argument {
    return this.#pixels(type, `asSizedPixels(${this.name}, ${type}, bufSize, ${this.at})`);
  }

  #pixels(type: string, conversion: string): Argument {
    const { name, store } = this;
    const array = this.kind ?? (type === "null" ? "Bytes" : "ArrayBufferView");
    const check = `${name} = ${conversion};`;
    return {
      type: `${array} | number${this.nullable ? " | null" : ""}`,
      letter: "m",
      check: this.nullable
        ? `if (${name} !== null || throughBuffer(${store})) {\n${check}\n}`
        : check,
      alternative: this.offset,
    };
  }

  /** A bitmap or stipple pattern. */
  bits(width: string, height: string): Argument {
    const bytes =
      `imageBytes(${this.store}, 2, ${width}, ${height}, 1, COLOR_INDEX, BITMAP, ${this.at})`;
    return this.pixels("BITMAP", bytes);
  }

  /** A pixel map of `length` entries. */
  pixelMap(length: string): Argument {
    const [type, bytes] =
      { Float32Array: ["FLOAT", 4], Uint32Array: ["UNSIGNED_INT", 4] }[this.kind!] ??
        ["UNSIGNED_SHORT", 2];
    return length === "bufSize"
      ? this.sizedPixels(`${type}`)
      : this.pixels(`${type}`, `${length} * ${bytes}`);
  }

  /** A list whose length the same function gives for the name `counter`. */
  list(list: string, counter: string): Argument {
    const leading = this.command.parameters.slice(0, -2).map(({ name }) => name).join(", ");
    return this.staged(
      `pname === ${list} ? listLength(native, ${leading}, ${counter}) : 1`,
    );
  }
}

function indices(it: Pointer): Argument {
  const counts = [
    it.pick("basevertex", "0"),
    it.pick("instancecount", "1"),
    it.pick("baseinstance", "0"),
  ];
  const { type, check } = it.converted(
    "number | Uint8Array | Uint16Array | Uint32Array",
    "asIndices",
    "count",
    "type",
    ...counts,
    it.call,
  );
  return {
    type,
    letter: "m",
    check: `if (!indicesFit(indices, count, type)) {\n${check}\n}`,
    alternative: it.offset,
  };
}

function indirect(it: Pointer): Argument {
  const commands = [it.pick("maxdrawcount", "drawcount", "1"), it.pick("stride", "0")];
  const more = [it.pick("type", "null"), ...commands, it.call];
  if (it.command.name.endsWith("Count")) {
    const argument = it.converted("number", "asCountedIndirect", ...more);
    return { ...argument, letter: "Q", pass: "uint64s[putOffset(indirect)]" };
  }
  const argument = it.converted("number", "asIndirect", ...more);
  return { ...argument, alternative: it.offset, overload: "ArrayBufferView" };
}

function vertexPointer(it: Pointer): Argument {
  const argument = it.converted("number | ArrayBufferView", "asVertexPointer");
  return { ...argument, alternative: it.offset, overload: "null" };
}

function indexLists(it: Pointer): Argument {
  const more = ["count", "type", "drawcount", it.pick("basevertex", "null"), it.call];
  return {
    ...it.converted("readonly number[] | BigUint64Array", "asIndexOffsets", ...more),
    overload: "readonly (Uint8Array | Uint16Array | Uint32Array)[]",
  };
}

/** A proxy target reads no data. */
function unlessProxy(it: Pointer, bytes: string): string {
  return /^(Compressed)?TexImage/.test(it.command.name) ? `isProxy(target) ? 0 : ${bytes}` : bytes;
}

/** One vector or matrix is quicker to copy than to find the address of. */
function floatUniform(it: Pointer): Argument {
  const floats = it.parameter.length.split("*")[1];
  const alternative = { when: "count === 1", letter: "p", pass: `copy${floats}Floats(value)` };
  return { ...it.array(`count * ${floats}`), alternative };
}

/** `bindBuffersRange` and its kin ignore their other arrays only when they have no buffers. */
function besideBuffers(it: Pointer): Argument {
  const check = `check${it.kind}(${it.name}, buffers === null ? 0 : count, ${it.at});`;
  return { ...it.array("count"), check };
}

/** The first rule whose pattern matches `Function.parameter` applies. */
const RULES: [RegExp, (it: Pointer) => Argument][] = [
  // Drawing
  [/^Draw(Range)?Elements\w*\.indices$/, indices],
  [/^MultiDrawElements\w*\.indices$/, indexLists],
  [/Indirect(Count)?\.indirect$/, indirect],
  [/^(?!Get)\w+(Pointer|Arrays)\.pointer$/, vertexPointer],
  [
    /^(BindBuffersRange|BindVertexBuffers|VertexArrayVertexBuffers)\.(offsets|sizes|strides)$/,
    besideBuffers,
  ],

  // Pixel transfers
  [
    /^(Tex(ture)?(Sub)?Image.D|ReadPixels|DrawPixels)\.pixels$/,
    (it) => it.pixels("type", unlessProxy(it, `imageBytes(${it.shape}, format, type, ${it.at})`)),
  ],
  [
    /^CompressedTex\w+\.data$/,
    (it) => it.pixels("null", unlessProxy(it, `compressedBytes(${it.shape}, imageSize, ${it.at})`)),
  ],
  [
    /^GetTexImage\./,
    (it) => it.pixels("type", `levelBytes(target, level, format, type, ${it.at})`),
  ],
  [
    /^GetCompressedTexImage\./,
    (it) => it.pixels("null", `compressedLevelBytes(target, level, ${it.at})`),
  ],
  [/^GetnSeparableFilter\.span$/, (it) => it.array("0")],
  [/^GetnSeparableFilter\./, (it) => it.array(`${it.name}BufSize`)],
  [
    /^(ReadnPixels|Get\w+Image|Getn(ColorTable|ConvolutionFilter|Histogram|Minmax))\./,
    (it) => it.sizedPixels(it.pick("type", "null")),
  ],
  [
    /^Clear(Tex|\w*Buffer)\w+\.data$/,
    (it) =>
      it.converted("ArrayBufferView", "asTyped", "type", `pixelBytes(format, type, ${it.at})`),
  ],
  [/^Bitmap\./, (it) => it.bits("width", "height")],
  [/^(Get)?PolygonStipple\./, (it) => it.bits("32", "32")],
  [/^GetnPolygonStipple\./, (it) => it.sizedPixels("BITMAP")],
  [
    /PixelMap\w+\./,
    (it) => it.pixelMap(it.pick("mapsize", "bufSize", `pixelMapSize(map, ${it.at})`)),
  ],

  // Answers and parameter vectors
  [/^(Program)?Uniform(Matrix)?[234]fv\./, floatUniform],
  [
    /^GetActiveUniformBlockiv\./,
    (it) => it.list("UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES", "UNIFORM_BLOCK_ACTIVE_UNIFORMS"),
  ],
  [
    /^GetActiveAtomicCounterBufferiv\./,
    (it) =>
      it.list(
        "ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES",
        "ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS",
      ),
  ],
  [
    /^GetActiveSubroutineUniformiv\./,
    (it) => it.list("COMPATIBLE_SUBROUTINES", "NUM_COMPATIBLE_SUBROUTINES"),
  ],
  [
    /^GetQueryObject\w+\./,
    (it) => ({
      ...it.converted(`${it.kind} | number`, "asQueryResult", it.kind!),
      alternative: it.offset,
    }),
  ],
  [/^GetUniform(f|d|i|ui)v\./, (it) => it.staged("1")],
  [
    /^Getn(Uniform|Map)\w+\./,
    (it) => it.array(`Math.ceil(bufSize / ${it.kind}.BYTES_PER_ELEMENT)`),
  ],
  [
    /^(GetActiveUniformsiv\.params|GetUniformIndices\.uniformIndices)$/,
    (it) => it.array("uniformCount"),
  ],
  [/^Clear(Buffer|NamedFramebuffer)\w+v\./, (it) => it.staged("valuesOf(buffer)")],

  // Lengths that gl.xml leaves out or calls COMPSIZE
  [/^(Get)?NamedBuffer(Sub)?Data\./, (it) => it.array("size")],
  [/^InvalidateNamedFramebuffer\w+\./, (it) => it.array("numAttachments")],
  [/^NamedFramebufferDrawBuffers\./, (it) => it.array("n")],
  [/^SpecializeShader\.pConstant/, (it) => it.array("numSpecializationConstants")],
  [/^VertexArrayVertexBuffers\./, (it) => it.array("count")],
  [/^(Viewport|Scissor)Arrayv\./, (it) => it.array("count * 4")],
  [/^DepthRangeArrayv\./, (it) => it.array("count * 2")],
  [/ObjectPtrLabel\.ptr$/, (it) => ({ ...it.converted("Sync", "asSync"), letter: "p" })],

  // Where Mesa reads more than it should
  [
    /^Get(Active\w+|ProgramResourceName|TransformFeedbackVarying)\.(name|\w+Name)$/,
    (it) => ({ ...it.array("bufSize"), pass: `bufSize > 0 ? ${it.name} : SPARE_BYTES` }),
  ],
  [
    /^CreateShaderProgramv\./,
    (it) => it.converted("readonly string[]", "asMarkedStrings", "count", "type"),
  ],
  [/^UniformSubroutinesuiv\./, (it) => it.staged("count")],

  // The rest of the compatibility profile
  [/^CallLists\./, (it) => it.checked("ArrayBufferView", `checkLists(lists, n, type, ${it.at});`)],
  [/^SelectBuffer\./, (it) => it.converted(it.kind!, "asResults", it.kind!, "size", "SELECT")],
  [/^FeedbackBuffer\./, (it) => it.converted(it.kind!, "asResults", it.kind!, "size", "FEEDBACK")],
  [/^Map1.\./, (it) => it.array(`controlPoints(target, stride, order, 0, 1, ${it.at})`)],
  [
    /^Map2.\./,
    (it) => it.array(`controlPoints(target, ustride, uorder, vstride, vorder, ${it.at})`),
  ],
  [/^GetMap.v\./, (it) => it.array(`mapValues(target, query, ${it.at})`)],
];

/** What the parameter's type and gl.xml's `len` say, if that is enough. */
function byDeclaration(it: Pointer): Argument | undefined {
  const { type, length } = it.parameter;
  if (type === "const GLchar *") return it.converted("string", "asString", it.pick("length", "-1"));
  if (type === "const GLchar *const*") {
    return it.converted(
      "readonly string[]",
      "asStrings",
      it.pick("count", "uniformCount"),
      it.pick("length", "null"),
    );
  }
  const [, count, factor = "1"] = /^([a-z]\w*)(?:\*(\d+))?$/.exec(length) ?? [];
  if (count !== undefined && it.pick(count, "") !== "") {
    return it.array(factor === "1" ? count : `${count} * ${factor}`);
  }
  // Before a fixed `len`, which for some of these is right for only some names.
  if (it.kind && it.pick("pname", "") !== "" && it.name !== "length") {
    return it.staged("valuesOf(pname)");
  }
  if (/^Get\w+i_v$/.test(it.command.name)) return it.staged("valuesOf(target)");
  if (/^\d+$/.test(length)) return it.array(length);
}

/** The argument for a parameter that is a pointer. */
export function pointer(command: Command, parameter: Parameter): Argument {
  const it = new Pointer(command, parameter);
  const rule = RULES.find(([pattern]) => pattern.test(`${command.name}.${it.name}`))?.[1];
  const argument = (rule ?? byDeclaration)(it);
  if (argument !== undefined) return argument;
  throw new Error(`No rule covers the pointer ${it.name} of gl${command.name}.`);
}
