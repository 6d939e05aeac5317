// Sets one uniform by a shortcut where it can, and through its general input where it cannot.
import { atLeast } from "../../gl/info.ts";
import type { State } from "../../gl/state.ts";
import { drawContext } from "../context.ts";
import type { Handle } from "../gl_object.ts";
import * as shortcuts from "../shortcuts.ts";
import { MemberReader } from "./numbers.ts";
import { SlotInput } from "./slots.ts";
import type { TextureShortcut } from "./texture_shortcut.ts";
import { givenNumber, type Input, SET, ValueInput } from "./uniform_values.ts";

const { stamp } = shortcuts, given = givenNumber;

// Floats go by address. Where a native call is wrapped in JavaScript, as on Windows, passing one as
// an argument can put it on the heap.
const { ready, bind } = shortcuts.unchecked(
  "Uniform1i ii:v",
  "Uniform1fv iip:v",
  "Uniform2fv iip:v",
  "Uniform3fv iip:v",
  "Uniform4fv iip:v",
  "UniformMatrix3fv iiBp:v",
  "UniformMatrix4fv iiBp:v",
  "ProgramUniform1fv uiip:v",
  "ProgramUniform3fv uiip:v",
  "ProgramUniform4fv uiip:v",
  "ProgramUniformMatrix4fv uiiBp:v",
);

/** The types that have a shortcut. A vector's number is its size. */
const OTHER = 0, FLOAT = 1, VEC3 = 3, VEC4 = 4, MAT3 = 5, MAT4 = 6, INT = 7;
const KINDS = ["", "float", "vec2", "vec3", "vec4", "mat3", "mat4", "int", "bool"];

/** A new vector. Comparing bits tells -0 from 0, as a shader can, and finds a NaN equal to itself. */
const floats = new Float32Array(4), bits = new Int32Array(floats.buffer);

/** An input under a name that has been set. */
export class Uniform {
  /** The one that was set after this one the last time. */
  next: Uniform = this;
  readonly name: string;
  readonly dropped: boolean;
  readonly input: Input;
  /** Reads it from an object of values, if it takes one number that may be a fraction. */
  readonly fraction: MemberReader | null;
  readonly #handle: Handle;
  readonly #kind: number;
  readonly #texture: TextureShortcut | null;
  /** While this is current, the program is usable here, and GL has the value in `#floats`. */
  #stamp = shortcuts.staleStamp();
  #record: State | null = null;
  /** Whether the context has `programUniform...` under that very name. */
  #direct = false;
  readonly #program: number;
  readonly #location: number = 0;
  /** The input's own copy of the value, in three forms. */
  readonly #floats = floats;
  readonly #bits = bits;
  readonly #address: Deno.PointerValue = null;

  constructor(handle: Handle, name: string, input: Input, dropped: boolean) {
    this.name = name;
    this.dropped = dropped;
    this.input = input;
    this.fraction = input.takesFractions ? new MemberReader(name) : null;
    this.#handle = handle;
    this.#program = handle.id;
    this.#texture = input instanceof SlotInput ? input.shortcut : null;
    const remembers = input instanceof ValueInput && input.remembers;
    this.#kind = remembers ? Math.max(OTHER, KINDS.indexOf(input.type.name)) : OTHER;
    if (!remembers || this.#kind === OTHER) return;
    const { buffer } = input.last as Float32Array<ArrayBuffer>;
    this.#location = input.location;
    this.#floats = new Float32Array(buffer);
    this.#bits = new Int32Array(buffer);
    this.#address = Deno.UnsafePointer.of(buffer);
  }

  // A number comes as `givenNumber`.
  //
  // The common cases are all written out here. That saves calls, and a function of this length is
  // never inlined, which leaves `Program.set` short enough to be.
  set(value: unknown): void {
    const kind = this.#kind;
    if (kind === OTHER) {
      if (this.#texture !== null && this.#texture.set(value)) return;
    } else if (this.#stamp === stamp[0]) {
      const inUse = this.#record!.program === this.#program, at = this.#location;
      if (kind === MAT4) {
        if (value instanceof Float32Array && value.length === 16) {
          const to = this.#floats;
          // Two objects' matrices nearly always differ in where they put them.
          if (value[12] === to[12] && isSame(value, to)) return;
          to[15] = value[15], to[14] = value[14], to[13] = value[13], to[12] = value[12];
          to[11] = value[11], to[10] = value[10], to[9] = value[9], to[8] = value[8];
          to[7] = value[7], to[6] = value[6], to[5] = value[5], to[4] = value[4];
          to[3] = value[3], to[2] = value[2], to[1] = value[1], to[0] = value[0];
          if (inUse) (ready[6] ?? bind(6))(at, 1, 0, this.#address);
          else this.#sendFromOutside();
          return;
        }
      } else if (kind === FLOAT) {
        if (value === given) {
          floats[0] = given[0];
          if (this.#bits[0] === bits[0]) return;
          this.#bits[0] = bits[0];
          if (inUse) (ready[1] ?? bind(1))(at, 1, this.#address);
          else this.#sendFromOutside();
          return;
        }
      } else if (kind <= VEC4) {
        if (Array.isArray(value) ? readArray(value, kind) : readTyped(value, kind)) {
          const last = this.#bits, x = bits[0], y = bits[1], z = bits[2], w = bits[3];
          if (last[0] === x && last[1] === y && last[2] === z && last[3] === w) return;
          last[0] = x, last[1] = y, last[2] = z, last[3] = w;
          // V8 makes a fast call only where the function is always the same one.
          if (!inUse) this.#sendFromOutside();
          else if (kind === VEC4) (ready[4] ?? bind(4))(at, 1, this.#address);
          else if (kind === VEC3) (ready[3] ?? bind(3))(at, 1, this.#address);
          else (ready[2] ?? bind(2))(at, 1, this.#address);
          return;
        }
      } else if (kind === MAT3 ? this.#setMat3(value, inUse) : this.#setInteger(value, inUse)) {
        return;
      }
    }
    this.#setInGeneral(value);
  }

  #setMat3(value: unknown, inUse: boolean): boolean {
    if (!(value instanceof Float32Array) || value.length !== 9) return false;
    const to = this.#floats;
    if (isSame(value, to)) return true;
    for (let i = 0; i < 9; i++) to[i] = value[i];
    if (inUse) (ready[5] ?? bind(5))(this.#location, 1, 0, this.#address);
    else this.#sendFromOutside();
    return true;
  }

  #setInteger(value: unknown, inUse: boolean): boolean {
    const isInt = this.#kind === INT;
    if (isInt ? value !== given || (given[0] | 0) !== given[0] : typeof value !== "boolean") {
      return false;
    }
    const integer = isInt ? given[0] | 0 : value ? 1 : 0;
    if (this.#bits[0] === integer) return true;
    this.#bits[0] = integer;
    if (inUse) (ready[0] ?? bind(0))(this.#location, integer);
    else this.#sendFromOutside();
    return true;
  }

  /** Sends the new value while another program is in use. */
  #sendFromOutside(): void {
    const kind = this.#direct ? this.#kind : OTHER, id = this.#program, at = this.#location;
    if (kind === MAT4) (ready[10] ?? bind(10))(id, at, 1, 0, this.#address);
    else if (kind === VEC4) {
      (ready[9] ?? bind(9))(id, at, 1, this.#address);
    } else if (kind === VEC3) (ready[8] ?? bind(8))(id, at, 1, this.#address);
    else if (kind === FLOAT) (ready[7] ?? bind(7))(id, at, 1, this.#address);
    else (this.input as ValueInput).send();
  }

  #setInGeneral(value: unknown): void {
    this.#handle.idFor(SET);
    if (value === given) this.input.setNumber();
    else this.input.set(value);
    if (this.#kind === OTHER) return;
    const { record } = drawContext(SET);
    if (record === null || (this.input as ValueInput).isWaiting()) return;
    this.#record = record;
    this.#direct = atLeast(record.info, 41, 31);
    this.#stamp = stamp[0];
  }
}

/** Puts a vector into `floats`, with zeros after it. It returns false if `array` is no such vector. */
function readArray(array: unknown[], size: number): boolean {
  if (array.length !== size) return false;
  const x = array[0], y = array[1], z = size > 2 ? array[2] : 0, w = size > 3 ? array[3] : 0;
  if (typeof x !== "number" || typeof y !== "number") return false;
  if (typeof z !== "number" || typeof w !== "number") return false;
  floats[0] = x, floats[1] = y, floats[2] = z, floats[3] = w;
  return true;
}

/** The same for a `Float32Array`. V8 slows down in a function that has seen both kinds. */
function readTyped(array: unknown, size: number): boolean {
  if (!(array instanceof Float32Array) || array.length !== size) return false;
  floats[0] = array[0], floats[1] = array[1];
  floats[2] = size > 2 ? array[2] : 0, floats[3] = size > 3 ? array[3] : 0;
  return true;
}

function isSame(one: Float32Array, other: Float32Array): boolean {
  for (let i = 0; i < one.length; i++) if (!Object.is(one[i], other[i])) return false;
  return true;
}
