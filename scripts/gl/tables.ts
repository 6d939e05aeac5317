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
  2: `RG RG_INTEGER LUMINANCE_ALPHA DEPTH_STENCIL LUMINANCE_ALPHA_INTEGER_EXT`,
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
    UNSIGNED_SHORT_4_4_4_4_REV UNSIGNED_SHORT_5_5_5_1 UNSIGNED_SHORT_1_5_5_5_REV`,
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

const FROM_EXTENSIONS = {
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
  const tables = [
    ["VECTOR_LENGTHS", "How many values a parameter has, if not one.", numbers, counted(VECTORS)],
    [
      "LIST_LENGTHS",
      "The parameter that gives the length of a list.",
      numbers,
      map(words(LISTS).map((it) => [it, value(`NUM_${it}`)])),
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
      tables.map(([name, doc, type]) => `/** ${doc} */\nexport const ${name}: ${type};\n`).join(""),
  };
}
