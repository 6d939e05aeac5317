// Pairs a mesh's attributes with a program's, and builds the GL vertex array that connects them.
import * as check from "../../ffi/checks.ts";
import { current } from "../../ffi/context.ts";
import { boundBuffer, boundVertexArray } from "../../gl/bindings.ts";
import { ensureBuffer, ensureVertexArray, restoreBuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { drawContext } from "../context.ts";
import { changes, Handle, NEVER, type ObjectKind } from "../gl_object.ts";
import { glslType } from "../program/glsl_types.ts";
import type { LinkedProgram } from "../program/linked.ts";
import type { Variable } from "../program/reflection.ts";
import { deleteName, genName } from "../state/borrow.ts";
import type { BufferStorage } from "./data_buffer.ts";
import { MeshShortcut } from "./draw_shortcut.ts";
import type { MeshData } from "./mesh_data.ts";
import {
  checkSuits,
  type Declared,
  layOut,
  type Placed,
  type Source,
  valueCount,
} from "./vertex_layout.ts";

export const VERTEX_ARRAY: ObjectKind = {
  name: "VertexArray",
  shared: false,
  create: () => genName(gl.genVertexArrays),
  delete(id) {
    drawContext("VertexArray.destroy").vertexArrays.delete(id);
    deleteName(gl.deleteVertexArrays, id);
  },
};

/** One attribute of a program, and the data that it reads. */
interface Wire extends Declared {
  location: number;
  placed: Placed;
}

/** A GL vertex array that feeds a mesh's data to the programs with one set of locations. */
export class Wiring {
  /** The whole vertices in the buffers, or null if no attribute is per vertex. */
  vertices: number | null = null;
  /** The instances that the buffers have data for, or null if no attribute is per instance. */
  instances: number | null = null;
  readonly shortcut = new MeshShortcut();
  /** What `changes.any` was at the last check of the buffers. */
  #checkedAt = NEVER;
  /** The sum of the versions of its buffers at that check. */
  #versions = 0;

  /** `placed` also has the attributes that the programs do not read. */
  constructor(
    readonly handle: Handle,
    readonly placed: Placed[],
    readonly wires: Wire[],
    readonly indices: BufferStorage | null,
  ) {}

  /** Points the vertex array at the buffers, and leaves GL's bindings as they were. */
  connect(): void {
    const vertexArray = boundVertexArray(), buffer = boundBuffer(gl.ARRAY_BUFFER);
    // Mesa looks at the buffers of the bound vertex array again only if another was bound meanwhile.
    if (vertexArray === this.handle.id) ensureVertexArray(0);
    ensureVertexArray(this.handle.id);
    try {
      for (const wire of this.wires) connect(wire);
      if (this.indices !== null) ensureBuffer(gl.ELEMENT_ARRAY_BUFFER, this.indices.handle.id);
    } finally {
      ensureVertexArray(vertexArray);
      restoreBuffer(gl.ARRAY_BUFFER, buffer);
    }
  }

  /** Throws if a buffer has been destroyed, and brings the counts up to date. */
  check(call: string): void {
    if (this.#checkedAt !== changes.any) this.#checkAgain(call);
  }

  #checkAgain(call: string): void {
    const { wires } = this;
    let versions = 0, resizedElsewhere = false;
    for (let i = 0; i < wires.length; i++) {
      const { handle, version, resizedIn } = wires[i].placed.storage;
      handle.idFor(call);
      versions += version;
      resizedElsewhere ||= resizedIn !== null && resizedIn !== current;
    }
    this.indices?.handle.idFor(call);
    if (resizedElsewhere && versions !== this.#versions) this.connect();
    this.#versions = versions;
    this.count();
    this.#checkedAt = changes.any;
  }

  count(): void {
    let vertices: number | null = null, instances: number | null = null;
    for (let i = 0; i < this.placed.length; i++) {
      const { divisor } = this.placed[i], values = valueCount(this.placed[i]);
      if (divisor === 0) vertices = Math.min(vertices ?? values, values);
      else instances = Math.min(instances ?? check.MAX_INT, values * divisor);
    }
    this.vertices = vertices;
    this.instances = instances;
  }
}

/** Each column of a matrix, and each element of an array, has a location of its own. */
function connect({ type, length, location: first, placed }: Wire): void {
  const { storage, element, size, normalized, stride, divisor } = placed;
  ensureBuffer(gl.ARRAY_BUFFER, storage.handle.id);
  for (let i = 0; i < type.columns * length; i++) {
    const location = first + i, offset = placed.offset + i * size * element.bytes;
    if (type.scalar === "float") {
      gl.vertexAttribPointer(location, size, element.glType, normalized, stride, offset);
    } else if (type.scalar === "double") {
      gl.vertexAttribLPointer(location, size, element.glType, stride, offset);
    } else gl.vertexAttribIPointer(location, size, element.glType, stride, offset);
    gl.enableVertexAttribArray(location);
    if (divisor !== 0) gl.vertexAttribDivisor(location, divisor);
  }
}

function declaredAs(variable: Variable | undefined): Declared | undefined {
  const type = variable && glslType(variable.type);
  return type?.kind === "numeric" ? { type, length: variable!.length } : undefined;
}

function activeAs(program: LinkedProgram, name: string): Declared | undefined {
  return declaredAs(program.attributes.find((attribute) => attribute.name === name));
}

/** The attributes of one mesh, and a wiring for each program that has drawn it. */
export class Wirings {
  /** The one for the program that the mesh was made with. */
  readonly own: Wiring;
  readonly #sources: Source[];
  /** The names that were given as null, and their locations in the mesh's own program. */
  readonly #unconnected: Map<string, number | undefined>;
  /** What the mesh's own program declares, which decides how the data lies. */
  readonly #declared = new Map<string, Declared>();
  readonly #byProgram = new WeakMap<LinkedProgram, Wiring>();
  readonly #others: Wiring[] = [];

  constructor(call: string, handle: Handle, program: LinkedProgram, data: MeshData) {
    const { sources, unconnected } = data, indices = data.indices?.storage ?? null;
    this.#sources = sources;
    this.#unconnected = new Map(
      unconnected.map((
        name,
      ) => [name, program.attributes.find((it) => it.name === name)?.location]),
    );
    for (const name of unconnected) {
      if (!program.declarations.mentions(name)) throw unknownAttribute(call, program, name);
    }
    for (const source of sources) {
      const { name } = source, needsRoom = isInterleaved(source, sources);
      const active = activeAs(program, name);
      // A model's arrays need not all be of use to this program. Another may draw with them.
      if (active === undefined && !needsRoom && data.owns(source.storage)) continue;
      const declared = active ?? declaredAs(program.declarations.droppedAttribute(name));
      if (declared !== undefined) this.#declared.set(name, declared);
      else if (!program.declarations.mentions(name)) throw unknownAttribute(call, program, name);
      else if (needsRoom) this.#declared.set(name, guessDeclaration(call, source));
    }
    const placed = this.#layOut(call, program);
    this.own = new Wiring(handle, placed, this.#wires(call, program, placed, []), indices);
    this.own.connect();
    this.#byProgram.set(program, this.own);
    const context = drawContext(call);
    if (!context.debug) return;
    context.vertexArrays.set(handle.id, {
      locations: new Map(this.own.wires.map(({ placed, location }) => [placed.name, location])),
      unconnected: new Set(this.#unconnected.values().filter((it) => it !== undefined)),
    });
  }

  /** The wiring for `program`, which it makes the first time if no other will do. */
  for(call: string, program: LinkedProgram): Wiring {
    return this.#byProgram.get(program) ?? this.#add(call, program);
  }

  /** Deletes the vertex arrays that were made for other programs. */
  destroy(): void {
    for (const { handle } of this.#others) handle.destroy();
  }

  #add(call: string, program: LinkedProgram): Wiring {
    const { own } = this;
    const known = program.attributes.every(({ name }) =>
      this.#declared.has(name) || !this.#sources.some((source) => source.name === name)
    );
    const placed = known ? own.placed : this.#layOut(call, program);
    const wires = this.#wires(call, program, placed, own.wires);
    let wiring = [own, ...this.#others].find((it) => serves(it, program, wires));
    if (wiring === undefined) {
      for (const { placed } of wires) placed.storage.handle.idFor(call);
      own.indices?.handle.idFor(call);
      wiring = new Wiring(new Handle(VERTEX_ARRAY), placed, wires, own.indices);
      this.#others.push(wiring);
      wiring.connect();
    }
    this.#byProgram.set(program, wiring);
    return wiring;
  }

  #layOut(call: string, program: LinkedProgram): Placed[] {
    return layOut(
      call,
      this.#sources.flatMap((source): [Source, Declared][] => {
        const declared = this.#declared.get(source.name) ?? activeAs(program, source.name);
        return declared ? [[source, declared]] : [];
      }),
    );
  }

  /** Finds data for each attribute of `program`: by its name, or else in `byLocation`. */
  #wires(call: string, program: LinkedProgram, all: Placed[], byLocation: Wire[]): Wire[] {
    const wires: Wire[] = [], missing: string[] = [];
    const names = new Set(program.attributes.map(({ name }) => name));
    for (const attribute of program.attributes) {
      const { name, location } = attribute, declared = declaredAs(attribute);
      if (declared === undefined || this.#unconnected.has(name)) continue;
      // Data that the program reads under its own name is not meant for a second attribute too.
      const placed = all.find((it) => it.name === name) ??
        byLocation.find((it) => it.location === location && !names.has(it.placed.name))?.placed;
      if (placed !== undefined) {
        checkSuits(call, declared, placed);
        wires.push({ ...declared, location, placed });
      } else if (![...this.#unconnected.values()].includes(location)) missing.push(name);
    }
    if (missing.length === 0) return wires;
    const holder = this.own === undefined ? "attributes" : "the VertexArray";
    throw new TypeError(
      `${call}: ${holder} lacks ${check.quoted(missing)}, which the program reads`,
    );
  }
}

/** Whether `wiring` gives each attribute of `program` just what `wires` does. */
function serves(wiring: Wiring, program: LinkedProgram, wires: Wire[]): boolean {
  const describe = (all: Wire[], location: number) => {
    const wire = all.find((it) =>
      location >= it.location && location < it.location + it.placed.vectors
    );
    if (wire === undefined) return undefined;
    const { type, length, placed: { name, size } } = wire;
    return [wire.location, name, size, type.scalar, type.columns * length].join();
  };
  return program.attributes.every(({ location }) =>
    describe(wiring.wires, location) === describe(wires, location)
  );
}

/** Whether the place of another attribute follows from the size of this one. */
function isInterleaved(source: Source, sources: Source[]): boolean {
  return sources.some((other) =>
    other !== source && other.storage === source.storage &&
    (other.offset === undefined || other.stride === undefined)
  );
}

/** For an attribute that an `#if` has taken out, and that still has room in a buffer. */
function guessDeclaration(call: string, { name, size }: Source): Declared {
  if (size !== undefined) return declaredAs({ type: gl.FLOAT, length: 1 } as Variable)!;
  throw new RangeError(
    `${call}: the program has no active attribute "${name}" and does not declare one, so its room ` +
      "in the buffer is not known. Give its size.",
  );
}

function unknownAttribute(call: string, { attributes }: LinkedProgram, name: string): RangeError {
  return new RangeError(
    `${call}: the program has no active attribute "${name}". The active ones: ` +
      check.quoted(attributes.map((attribute) => attribute.name)),
  );
}
