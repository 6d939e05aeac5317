/**
 * The values of constant expressions, which array sizes, `case` labels and bounds checks need.
 * A value is the list of its scalars, matrices by column, with 0 and 1 for booleans.
 */
import { LIMITS } from "../errors.ts";
import { applyOperator } from "./operators.ts";
import { isBasic, type Type } from "./types.ts";

export type Value = number[];

/** A typed constant. */
export interface Constant {
  type: Type;
  value: Value;
}

/** A number as the scalar type holds it. */
export function convert(x: number, base: string): number {
  if (base === "float") return Math.fround(x);
  return base === "int" ? x | 0 : base === "uint" ? x >>> 0 : +(x !== 0);
}

const list = (length: number, item: (i: number) => number): Value =>
  Array.from({ length }, (_, i) => item(i));
/** A scalar stands for each component of a vector. */
const component = (value: Value, i: number) => value[value.length === 1 ? 0 : i];
const dot = (a: Value, b: Value) => a.reduce((sum, x, i) => sum + x * b[i], 0);

export function foldBinary(operator: string, a: Constant, b: Constant, result: Type): Value {
  if (operator === "==" || operator === "!=") {
    return [+(a.value.every((x, i) => x === b.value[i]) === (operator === "=="))];
  }
  if (
    operator === "*" && a.type.size > 1 && b.type.size > 1 && a.type.columns + b.type.columns > 2
  ) {
    const inner = b.type.rows;
    const rows = a.type.size / inner;
    return list(result.size, (i) => {
      const row = list(inner, (k) => a.value[k * rows + i % rows]);
      return Math.fround(dot(row, b.value.slice(Math.floor(i / rows) * inner)));
    });
  }
  const value: Value = [];
  for (let i = 0; i < result.size; i++) {
    const x = applyOperator(operator, component(a.value, i), component(b.value, i), a.type.base);
    value.push(convert(x, result.base));
  }
  return value;
}

export function foldUnary(operator: string, { type, value }: Constant): Value {
  if (operator === "+") return value;
  return value.map((x) => convert(operator === "-" ? -x : operator === "~" ? ~x : +!x, type.base));
}

export function foldConstructor(type: Type, parts: Constant[]): Value {
  const scalars: Value = [];
  for (const part of parts) for (const x of part.value) scalars.push(x);
  if (!isBasic(type)) return scalars;
  const from = parts[0].type;
  const value: Value = [];
  for (let column = 0; column < type.columns; column++) {
    for (let row = 0; row < type.rows; row++) {
      let x = component(scalars, value.length);
      if (type.columns > 1 && scalars.length === 1 && row !== column) x = 0;
      if (type.columns > 1 && from.columns > 1) {
        const inside = column < from.columns && row < from.rows;
        x = inside ? scalars[column * from.rows + row] : +(row === column);
      }
      value.push(convert(x, type.base));
    }
  }
  return value;
}

const clamp = (x: number, low: number, high: number) => Math.min(Math.max(x, low), high);
const roundEven = (x: number) => Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
const floatBits = (x: number) => new Uint32Array(Float32Array.of(x).buffer)[0];
const floatOfBits = (bits: number) => new Float32Array(Uint32Array.of(bits).buffer)[0];

/** The functions that work on each component alone, where `Math` lacks them or differs. */
const PER_COMPONENT: Record<string, (...x: number[]) => number> = {
  radians: (x) => x * Math.PI / 180,
  degrees: (x) => x * 180 / Math.PI,
  atan: (y, x = 1) => Math.atan2(y, x),
  exp2: (x) => 2 ** x,
  inversesqrt: (x) => 1 / Math.sqrt(x),
  round: roundEven,
  roundEven,
  fract: (x) => x - Math.floor(x),
  mod: (x, y) => x - y * Math.floor(x / y),
  clamp,
  mix: (x, y, a) => a === 0 ? x : a === 1 ? y : x * (1 - a) + y * a,
  step: (edge, x) => +(x >= edge),
  smoothstep(low, high, x) {
    const t = clamp((x - low) / (high - low), 0, 1);
    return t * t * (3 - 2 * t);
  },
  isnan: (x) => +Number.isNaN(x),
  isinf: (x) => +(Math.abs(x) === Infinity),
  floatBitsToInt: floatBits,
  floatBitsToUint: floatBits,
  intBitsToFloat: floatOfBits,
  uintBitsToFloat: floatOfBits,
  matrixCompMult: (x, y) => x * y,
  lessThan: (x, y) => +(x < y),
  lessThanEqual: (x, y) => +(x <= y),
  greaterThan: (x, y) => +(x > y),
  greaterThanEqual: (x, y) => +(x >= y),
  equal: (x, y) => +(x === y),
  notEqual: (x, y) => +(x !== y),
  not: (x) => +!x,
};

const pack = ([low, high]: Value) => [(low & 0xffff) | (high << 16)];
const halves = (bits: number) => [bits & 0xffff, bits >>> 16];

/** A square matrix without one column and one row. */
function minor(m: Value, column: number, row: number): Value {
  const n = Math.sqrt(m.length);
  return m.filter((_, i) => Math.floor(i / n) !== column && i % n !== row);
}

function cofactor(m: Value, column: number, row: number): number {
  return ((column + row) % 2 ? -1 : 1) * determinant(minor(m, column, row));
}

function determinant(m: Value): number {
  return m.length === 1 ? m[0] : dot(list(Math.sqrt(m.length), (row) => cofactor(m, 0, row)), m);
}

const WHOLE_VALUE: Record<string, (...x: Value[]) => Value> = {
  length: (a) => [Math.hypot(...a)],
  distance: (a, b) => [Math.hypot(...a.map((x, i) => x - b[i]))],
  dot: (a, b) => [dot(a, b)],
  cross: (a, b) =>
    list(3, (i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]),
  normalize: (a) => a.map((x) => x / Math.hypot(...a)),
  faceforward: (normal, incident, reference) =>
    dot(reference, incident) < 0 ? normal : normal.map((x) => -x),
  reflect: (incident, normal) => incident.map((x, i) => x - 2 * dot(normal, incident) * normal[i]),
  refract(incident, normal, [eta]) {
    const cosine = dot(normal, incident);
    const k = 1 - eta * eta * (1 - cosine * cosine);
    return incident.map((x, i) => k < 0 ? 0 : eta * x - (eta * cosine + Math.sqrt(k)) * normal[i]);
  },
  any: (a) => [+a.includes(1)],
  all: (a) => [+!a.includes(0)],
  outerProduct: (column, row) => row.flatMap((y) => column.map((x) => x * y)),
  determinant: (m) => [determinant(m)],
  inverse(m) {
    const n = Math.sqrt(m.length);
    const whole = determinant(m);
    return m.map((_, i) => cofactor(m, i % n, Math.floor(i / n)) / whole);
  },
  packSnorm2x16: (a) => pack(a.map((x) => roundEven(clamp(x, -1, 1) * 32767))),
  packUnorm2x16: (a) => pack(a.map((x) => roundEven(clamp(x, 0, 1) * 65535))),
  packHalf2x16: (a) => pack([...new Uint16Array(Float16Array.from(a).buffer)]),
  unpackSnorm2x16: ([bits]) => halves(bits).map((x) => Math.max((x << 16 >> 16) / 32767, -1)),
  unpackUnorm2x16: ([bits]) => halves(bits).map((x) => x / 65535),
  unpackHalf2x16: ([bits]) => [...new Float16Array(Uint16Array.from(halves(bits)).buffer)],
};

/** The result of a built-in function that is a constant when its arguments are. */
export function foldCall(name: string, values: Value[], result: Type): Value {
  const { rows, columns, size, base } = result;
  let value: Value;
  if (name === "transpose") {
    value = list(size, (i) => values[0][(i % rows) * columns + Math.floor(i / rows)]);
  } else if (name in WHOLE_VALUE) value = WHOLE_VALUE[name](...values);
  else {
    const apply = PER_COMPONENT[name] ?? Math[name as "max"];
    value = list(size, (i) => apply(...values.map((argument) => component(argument, i))));
  }
  return value.map((x) => convert(x, base));
}

function scalarLiteral(x: number, base: string): string {
  if (base === "bool") return x ? "true" : "false";
  if (base === "uint") return `${x}u`;
  if (base === "int") return x >= 0 ? `${x}` : x === -0x80000000 ? "int(0x80000000u)" : `(${x})`;
  if (!Number.isFinite(x)) return `uintBitsToFloat(${floatBits(x)}u)`;
  if (x < 0 || Object.is(x, -0)) return `(-${scalarLiteral(-x, base)})`;
  return Number.isInteger(x) && x < 1e9 ? `${x}.0` : x.toExponential(8);
}

/** Code for a constant of any type. */
export function literal(type: Type, value: Value, offset = 0): string {
  const { element, fields } = type;
  if (!element && !fields && type.size === 1) return scalarLiteral(value[offset], type.base);
  const parts = fields
    ? Array.from(fields.values(), (field) => literal(field.type, value, offset + field.offset))
    : element
    ? Array.from(
      { length: type.length },
      (_, i) => literal(element, value, offset + i * element.size),
    )
    : value.slice(offset, offset + type.size).map((x) => scalarLiteral(x, type.base));
  return `${type.code}(${parts.join(", ")})`;
}

/** Above this many scalars, a loop zeroes a variable in less code than a constructor does. */
const LARGEST_ZERO_CONSTRUCTOR = 64;

/** An expression for the type's zero, or nothing if it is too large to spell out. */
export function zeroValue(type: Type): string {
  const { element, fields } = type;
  if (!element && !fields) return type.size > 1 ? `${type.code}(0)` : scalarLiteral(0, type.base);
  if (type.size > LARGEST_ZERO_CONSTRUCTOR) return "";
  const parts = element
    ? Array(type.length).fill(zeroValue(element))
    : Array.from(fields!.values(), (field) => zeroValue(field.type));
  return `${type.code}(${parts.join(", ")})`;
}

/** Statements that set a variable of any size to zero. */
export function zeroStatements(target: string, type: Type, depth = 0): string {
  const zero = zeroValue(type);
  if (zero) return `${target} = ${zero};`;
  if (type.element) {
    const i = `webgl_i${depth}`;
    const body = zeroStatements(`${target}[${i}]`, type.element, depth + 1);
    return `for (int ${i} = 0; ${i} < ${type.length}; ${i}++) {${body}}`;
  }
  let code = "";
  for (const field of type.fields!.values()) {
    code += zeroStatements(`${target}.${field.code}`, field.type, depth);
    // The caller refuses code of this length, and going on could pass the longest string.
    if (code.length > LIMITS.translatedCharacters) break;
  }
  return code;
}
