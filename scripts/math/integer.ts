// The template of the integer vectors, which have only a type and a constructor.
import { components, jsdoc, store } from "./emit.ts";
import { integerShape, type Shape } from "./shape.ts";

const KINDS = [["b", 8], ["s", 16], ["i", 32]] as const;

interface IntegerVector extends Shape {
  readonly min: number;
  readonly max: number;
}

export const INTEGER_VECTORS: readonly IntegerVector[] = KINDS.flatMap(([letter, bits]) =>
  [true, false].flatMap((signed) =>
    [2, 3, 4].map((n) => ({
      ...integerShape(
        n,
        signed ? letter : `u${letter}`,
        `${signed ? "Int" : "Uint"}${bits}Array`,
        `${signed ? "signed" : "unsigned"} ${bits}-bit integers`,
      ),
      min: signed ? -(2 ** (bits - 1)) : 0,
      max: 2 ** (signed ? bits - 1 : bits) - 1,
    }))
  )
);

export function integerModule(): string[] {
  return INTEGER_VECTORS.map((shape) => {
    const { name, length, summary, min, max } = shape;
    const xyz = components(length);
    return `${jsdoc(`${summary}.`)}
      export type ${name} = types.${name};
      ${jsdoc(`Makes a ${summary.slice(2)}.`)}
      export const ${name}: {
        /** Throws a \`RangeError\` unless each is an integer from ${min} to ${max}. */
        vec(${xyz.map((x) => `${x}: number`)}, out?: ${name}): ${name};
      } = {
        vec(${xyz}, out = ${shape.newValue}) {
          ${xyz.map((x) => `checkInteger("${name}.vec", "${x}", ${x}, ${min}, ${max});`).join("\n")}
          ${store(xyz)}
          return out;
        },
      };`;
  });
}
