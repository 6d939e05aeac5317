// The template of math/generated/types.d.ts.
import { jsdoc, times } from "./emit.ts";
import type { Shape } from "./shape.ts";

const SHARED = `/**
 * TypeScript accepts a plain \`number\` as a member of an enum, but rejects a literal of another
 * value. So a \`length\` of this type accepts any array of unknown length, and rejects an array
 * literal of the wrong length.
 *
 * @internal
 */
export declare enum Length { ${[2, 3, 4, 6, 8, 9, 12, 16, 24].map((n) => `Of${n} = ${n}`)} }

/**
 * The type of a value's \`buffer\`. A result must count as a \`BufferSource\`, which needs an
 * \`ArrayBuffer\`. Yet a plain \`Float32Array\`, whose buffer may be a \`SharedArrayBuffer\`, must
 * count as a value. No other type allows both.
 *
 * @internal
 */
// deno-lint-ignore no-explicit-any
export type AnyBuffer = any;

/**
 * The range of depth in normalised device coordinates. OpenGL uses -1 to 1, unless \`clipControl\`
 * changes that. WebGPU uses 0 to 1.
 */
export type ClipDepth = "negative-one-to-one" | "zero-to-one";

/** The axes of three rotations, as their product reads from left to right. */
export type EulerOrder = "xyz" | "xzy" | "yxz" | "yzx" | "zxy" | "zyx";

/** A rotation as three turns about the axes. */
export interface EulerAngles {
  /** Degrees about the x axis. */
  x: number;
  /** Degrees about the y axis. */
  y: number;
  /** Degrees about the z axis. */
  z: number;
  /** How the three combine. The last axis named is the first to turn a vector. */
  order: EulerOrder;
}`;

function valueType({ name, brand, array, summary }: Shape): string {
  return `${jsdoc(`${summary}.`)}
    export interface ${name} extends ${array}<AnyBuffer> {
      /** Tells shapes apart for the type checker. No value has this property. */
      readonly __shape?: "${brand}";
    }`;
}

export function argumentDoc({ name, brand, length }: Shape): string {
  const order = brand.startsWith("Mat") ? " in column-major order" : "";
  return jsdoc(
    `What a function accepts for a \`${name}\`: any array of ${length} numbers${order}.`,
  );
}

function argumentType(shape: Shape): string {
  const { like, brand, length } = shape;
  return `${argumentDoc(shape)}
    export type ${like} =
      | readonly [${times(length, () => "number")}]
      | (ArrayLike<number> &
        { readonly length: Length.Of${length}; readonly __shape?: "${brand}" });`;
}

/** The first of `shapes` for each type of argument. */
export function distinctArguments(shapes: readonly Shape[]): Shape[] {
  return shapes.filter((shape) => shapes.find(({ like }) => like === shape.like) === shape);
}

export function typesModule(shapes: readonly Shape[]): string[] {
  return [SHARED, ...distinctArguments(shapes).map(argumentType), ...shapes.map(valueType)];
}
