// Facts from the specifications that gl.xml does not hold, written out as gl/generated/tables.js.
import type { Constant } from "./registry.ts";
import { constantsInUse } from "./runtime.ts";

const words = (text: string) => text.trim().split(/\s+/);

/** The parameters that have more than one value. */
const VECTORS = {
  2: `ALIASED_LINE_WIDTH_RANGE ALIASED_POINT_SIZE_RANGE DEPTH_RANGE LINE_WIDTH_RANGE MAP1_GRID_DOMAIN
    MAP2_GRID_SEGMENTS MAX_VIEWPORT_DIMS MULTISAMPLE_LINE_WIDTH_RANGE PATCH_DEFAULT_INNER_LEVEL
    POINT_SIZE_RANGE SAMPLE_POSITION VIEWPORT_BOUNDS_RANGE`,
  3: `COLOR_INDEXES COMPUTE_WORK_GROUP_SIZE CURRENT_NORMAL POINT_DISTANCE_ATTENUATION SPOT_DIRECTION`,
  4: `ACCUM_CLEAR_VALUE AMBIENT AMBIENT_AND_DIFFUSE BLEND_COLOR COLOR COLOR_CLEAR_VALUE
    COLOR_WRITEMASK CURRENT_COLOR CURRENT_RASTER_COLOR CURRENT_RASTER_POSITION
    CURRENT_RASTER_SECONDARY_COLOR CURRENT_RASTER_TEXTURE_COORDS CURRENT_SECONDARY_COLOR
    CURRENT_TEXTURE_COORDS CURRENT_VERTEX_ATTRIB DIFFUSE EMISSION EYE_PLANE FOG_COLOR
    LIGHT_MODEL_AMBIENT MAP2_GRID_DOMAIN OBJECT_PLANE PATCH_DEFAULT_OUTER_LEVEL POSITION SCISSOR_BOX
    SPECULAR TEXTURE_BORDER_COLOR TEXTURE_ENV_COLOR TEXTURE_SWIZZLE_RGBA VIEWPORT`,
  8: `PRIMITIVE_BOUNDING_BOX`,
  16: `MODELVIEW_MATRIX PROJECTION_MATRIX TEXTURE_MATRIX TRANSPOSE_COLOR_MATRIX
    TRANSPOSE_MODELVIEW_MATRIX TRANSPOSE_PROJECTION_MATRIX TRANSPOSE_TEXTURE_MATRIX`,
};

/** The parameters that are lists, each as long as NUM_ and its name says. */
const LISTS = "COMPRESSED_TEXTURE_FORMATS PROGRAM_BINARY_FORMATS SHADER_BINARY_FORMATS";

/** Pixel formats by their number of components. */
const FORMATS = {
  1: `RED GREEN BLUE ALPHA RED_INTEGER GREEN_INTEGER BLUE_INTEGER ALPHA_INTEGER LUMINANCE
    COLOR_INDEX STENCIL_INDEX DEPTH_COMPONENT LUMINANCE_INTEGER_EXT`,
  2: `RG RG_INTEGER LUMINANCE_ALPHA DEPTH_STENCIL LUMINANCE_ALPHA_INTEGER_EXT YCBCR_MESA
    YCBCR_422_APPLE RGB_422_APPLE`,
  3: `RGB BGR RGB_INTEGER BGR_INTEGER SRGB`,
  4: `RGBA BGRA RGBA_INTEGER BGRA_INTEGER SRGB_ALPHA ABGR_EXT`,
};

/** Pixel types: their arrays, their size, and whether that is of a whole pixel. */
const TYPES: [arrays: string, bytes: number, packed: boolean, names: string][] = [
  ["Int8Array", 1, false, "BYTE"],
  ["Uint8Array", 1, false, "UNSIGNED_BYTE BITMAP"],
  ["Int16Array", 2, false, "SHORT"],
  ["Uint16Array", 2, false, "UNSIGNED_SHORT"],
  ["Uint16Array, Float16Array", 2, false, "HALF_FLOAT HALF_FLOAT_OES"],
  ["Int32Array", 4, false, "INT"],
  ["Uint32Array", 4, false, "UNSIGNED_INT"],
  ["Float32Array", 4, false, "FLOAT"],
  ["Uint8Array", 1, true, "UNSIGNED_BYTE_3_3_2 UNSIGNED_BYTE_2_3_3_REV"],
  [
    "Uint16Array",
    2,
    true,
    `UNSIGNED_SHORT_5_6_5 UNSIGNED_SHORT_5_6_5_REV UNSIGNED_SHORT_4_4_4_4
    UNSIGNED_SHORT_4_4_4_4_REV UNSIGNED_SHORT_5_5_5_1 UNSIGNED_SHORT_1_5_5_5_REV
    UNSIGNED_SHORT_8_8_MESA UNSIGNED_SHORT_8_8_REV_MESA`,
  ],
  [
    "Uint32Array",
    4,
    true,
    `UNSIGNED_INT_8_8_8_8 UNSIGNED_INT_8_8_8_8_REV UNSIGNED_INT_10_10_10_2
    UNSIGNED_INT_2_10_10_10_REV UNSIGNED_INT_24_8 UNSIGNED_INT_10F_11F_11F_REV
    UNSIGNED_INT_5_9_9_9_REV`,
  ],
  ["Uint32Array, Float32Array", 8, true, "FLOAT_32_UNSIGNED_INT_24_8_REV"],
];

/** The fixed-function vertex arrays, and their size where it is not a parameter. */
const FIXED = {
  VERTEX: 0,
  NORMAL: 3,
  COLOR: 0,
  SECONDARY_COLOR: 0,
  INDEX: 1,
  FOG_COORD: 1,
  EDGE_FLAG: 1,
  TEXTURE_COORD: 0,
};

/** The buffer targets. The record keeps the binding of each, except the one that a vertex array has. */
const BUFFERS = `ARRAY ATOMIC_COUNTER COPY_READ COPY_WRITE DISPATCH_INDIRECT DRAW_INDIRECT
  ELEMENT_ARRAY PARAMETER PIXEL_PACK PIXEL_UNPACK QUERY SHADER_STORAGE TEXTURE TRANSFORM_FEEDBACK
  UNIFORM`;

/** The texture targets. gl/bindings.ts relies on 2D being the first. */
const TEXTURES = `2D 1D 3D 1D_ARRAY 2D_ARRAY RECTANGLE CUBE_MAP CUBE_MAP_ARRAY BUFFER 2D_MULTISAMPLE
  2D_MULTISAMPLE_ARRAY`;

const both = (prefixes: string[], names: string) =>
  prefixes.flatMap((prefix) => words(names).map((name) => prefix + name));

/** The parameters that gl/settings.ts keeps a record of. */
const SETTINGS = {
  CAPABILITIES: words(`BLEND CULL_FACE DEPTH_TEST STENCIL_TEST SCISSOR_TEST POLYGON_OFFSET_FILL
    RASTERIZER_DISCARD SAMPLE_ALPHA_TO_COVERAGE FRAMEBUFFER_SRGB TEXTURE_CUBE_MAP_SEAMLESS
    PRIMITIVE_RESTART PRIMITIVE_RESTART_FIXED_INDEX PROGRAM_POINT_SIZE DEPTH_CLAMP`),
  PIXEL_SETTINGS: [
    ...both(
      ["PACK_", "UNPACK_"],
      `ALIGNMENT ROW_LENGTH IMAGE_HEIGHT SKIP_PIXELS SKIP_ROWS SKIP_IMAGES SWAP_BYTES LSB_FIRST
      COMPRESSED_BLOCK_WIDTH COMPRESSED_BLOCK_HEIGHT COMPRESSED_BLOCK_DEPTH COMPRESSED_BLOCK_SIZE`,
    ),
    "PACK_INVERT_MESA",
    "PACK_REVERSE_ROW_ORDER_ANGLE",
  ],
  OTHER_SETTINGS: [
    ...words(`VIEWPORT SCISSOR_BOX COLOR_WRITEMASK BLEND_COLOR DEPTH_WRITEMASK DEPTH_FUNC
      CULL_FACE_MODE FRONT_FACE POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS`),
    ...both(["BLEND_SRC_", "BLEND_DST_", "BLEND_EQUATION_"], "RGB ALPHA"),
    ...both(
      ["STENCIL_", "STENCIL_BACK_"],
      "FUNC REF VALUE_MASK WRITEMASK FAIL PASS_DEPTH_FAIL PASS_DEPTH_PASS",
    ),
  ],
};

/** The extensions that give a recorded parameter or target to a version without it. */
const PROVIDERS: [RegExp, string][] = [
  [/^PACK_(ROW_LENGTH|SKIP_PIXELS|SKIP_ROWS)$/, "NV_pack_subimage"],
  [/^UNPACK_(ROW_LENGTH|SKIP_PIXELS|SKIP_ROWS)$/, "EXT_unpack_subimage"],
  [/COMPRESSED_BLOCK/, "ARB_compressed_texture_pixel_storage"],
  [/^PACK_INVERT_MESA$/, "MESA_pack_invert"],
  [/^PACK_REVERSE/, "ANGLE_pack_reverse_row_order"],
  [/^PIXEL_\w+_BUFFER$/, "NV_pixel_buffer_object"],
  [/^DRAW_INDIRECT_BUFFER$/, "ARB_draw_indirect"],
  [/^PARAMETER_BUFFER$/, "ARB_indirect_parameters"],
  [/^SHADER_STORAGE_BUFFER$/, "ARB_shader_storage_buffer_object"],
  [/^ATOMIC_COUNTER_BUFFER$/, "ARB_shader_atomic_counters"],
];

/** The code of a list of `Tracked` rows. Their slots count on from `first`. */
function trackedRows(
  names: string[],
  first: number,
  constants: Constant[],
): { code: string; next: number } {
  let next = first;
  const rows = names.map((name) => {
    const { value, gl, es } = constants.find((it) => it.name === name) ??
      { value: FROM_EXTENSIONS[name], gl: "", es: "" };
    const versions = [gl, es].map((version) => version.replace(".", "") || "0");
    const extension = PROVIDERS.find(([pattern]) => pattern.test(name))?.[1];
    const row = [value, next, ...versions, ...extension ? [`"GL_${extension}"`] : []];
    next += words(VECTORS[4]).includes(name) ? 4 : 1;
    return `[${row}], // ${name}\n`;
  });
  return { code: `[\n${rows.join("")}]`, next };
}

const FROM_EXTENSIONS: Record<string, string> = {
  INT64_ARB: "0x140E",
  UNSIGNED_INT64_ARB: "0x140F",
  UNSIGNED_INT_10_10_10_2_OES: "0x8DF6",
  INT_10_10_10_2_OES: "0x8DF7",
  VERTEX_PROGRAM_ARB: "0x8620",
  YCBCR_MESA: "0x8757",
  YCBCR_422_APPLE: "0x85B9",
  RGB_422_APPLE: "0x8A1F",
  UNSIGNED_SHORT_8_8_MESA: "0x85BA",
  UNSIGNED_SHORT_8_8_REV_MESA: "0x85BB",
  PACK_INVERT_MESA: "0x8758",
  PACK_REVERSE_ROW_ORDER_ANGLE: "0x93A4",
  ABGR_EXT: "0x8000",
  HALF_FLOAT_OES: "0x8D61",
  LUMINANCE_INTEGER_EXT: "0x8D9C",
  LUMINANCE_ALPHA_INTEGER_EXT: "0x8D9D",
};

/** The module's code and declarations. */
export function emitTables(constants: Constant[]): { code: string; types: string } {
  const values = new Map(Object.entries(FROM_EXTENSIONS));
  for (const { name, value } of constants) values.set(name, value);
  const value = (name: string) => {
    if (!values.has(name)) throw new Error(`The registry has no GL_${name}.`);
    return values.get(name);
  };
  const map = (entries: (readonly [string, unknown])[]) =>
    `new Map([\n${entries.map(([name, it]) => `[${value(name)}, ${it}], // ${name}\n`).join("")}])`;
  const counted = (groups: Record<number, string>) =>
    map(
      Object.entries(groups).flatMap(([count, names]) =>
        words(names).map((it) => [it, count] as const)
      ),
    );
  const fixed = Object.entries(FIXED).map(([name, size]) => {
    const part = (suffix: string) => value(`${name}_ARRAY_${suffix}`);
    return [
      `${name}_ARRAY`,
      `{ label: "${name}_ARRAY", ${size ? `fixedSize: ${size}` : `size: ${part("SIZE")}`},
      ${name === "EDGE_FLAG" ? "" : `type: ${part("TYPE")},`} stride: ${part("STRIDE")},
      pointer: ${part("POINTER")}, buffer: ${part("BUFFER_BINDING")} }`,
    ] as const;
  });
  const used = constantsInUse();
  const numbers = "ReadonlyMap<number, number>";
  const buffers = words(BUFFERS).map((it) => `${it}_BUFFER`);
  let slot = 0;
  const settings = Object.entries(SETTINGS).map(([table, names]) => {
    const { code, next } = trackedRows(names, slot, constants);
    slot = next;
    return [table, "Parameters that gl/settings.ts keeps a record of.", "readonly Tracked[]", code];
  });
  const tables = [
    ...settings,
    [
      "BUFFER_TARGETS",
      "The targets whose bindings belong to the context.",
      "readonly Tracked[]",
      trackedRows(buffers.filter((it) => it !== "ELEMENT_ARRAY_BUFFER"), 0, constants).code,
    ],
    [
      "BUFFER_BINDINGS",
      "The parameter that gives the buffer bound to a target.",
      numbers,
      map(buffers.map((it) => [it, value(`${it}_BINDING`)])),
    ],
    [
      "TEXTURE_TARGETS",
      "A texture target's column in the record, and the parameter that gives its texture.",
      "ReadonlyMap<number, { column: number; binding: number }>",
      map(
        words(TEXTURES).map((it, i) =>
          [
            `TEXTURE_${it}`,
            `{ column: ${i + 1}, binding: ${value(`TEXTURE_BINDING_${it}`)} }`,
          ] as const
        ),
      ),
    ],
    ["VECTOR_LENGTHS", "How many values a parameter has, if not one.", numbers, counted(VECTORS)],
    [
      "LIST_LENGTHS",
      "The parameter that gives the length of a list.",
      numbers,
      map(words(LISTS).map((it) => [it, value(`NUM_${it}`)])),
    ],
    [
      "MATRIX_COLUMNS",
      "How many attribute locations a matrix type takes.",
      numbers,
      map(
        constants.filter(({ name }) => /^(FLOAT|DOUBLE)_MAT/.test(name))
          .map(({ name }) => [name, /\d/.exec(name)![0]]),
      ),
    ],
    ["COMPONENTS", "How many components a pixel format has.", numbers, counted(FORMATS)],
    [
      "PIXEL_TYPES",
      "A pixel type's arrays and size: of a pixel if `packed`, else of a component.",
      "ReadonlyMap<number, { arrays: ArrayClass[]; bytes: number; packed: boolean }>",
      map(
        TYPES.flatMap(([arrays, bytes, packed, names]) =>
          words(names).map((it) =>
            [it, `{ arrays: [${arrays}], bytes: ${bytes}, packed: ${packed} }`] as const
          )
        ),
      ),
    ],
    [
      "FIXED_ARRAYS",
      "The parameters that describe a fixed-function array. Some have a `fixedSize` or no `type`.",
      "ReadonlyMap<number, { label: string; fixedSize?: number; size?: number; type?: number; stride: number; pointer: number; buffer: number }>",
      map(fixed),
    ],
    [
      "GL",
      "The constants that the hand-written modules use. All of them would take longer to load.",
      `Record<${used.map((it) => `"${it}"`).join(" | ")}, number>`,
      `{ ${used.map((it) => `${it}: ${value(it.replace(/^GL_/, ""))}`).join(", ")} }`,
    ],
  ];
  return {
    code: tables.map(([name, , , code]) => `export const ${name} = ${code};\n`).join("\n"),
    types: 'import type { ArrayClass } from "../checks/arguments.ts";\n\n' +
      "/** A constant, its slot in the record, and the versions or extension that have it. */\n" +
      "export type Tracked = [name: number, slot: number, gl: number, es: number, extension?: string];\n" +
      tables.map(([name, doc, type]) => `/** ${doc} */\nexport const ${name}: ${type};\n`).join(""),
  };
}
