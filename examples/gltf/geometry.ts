import { type Accessor, Primitive } from "@gltf-transform/core";
import { Boxf, draw } from "@glazier/glazier";
import { floatsOf } from "./read.ts";

/** The attributes that morph targets move. */
interface Morph {
  buffer: draw.DataBuffer;
  rest: Float32Array;
  targets: (Float32Array | null)[];
}

/** A glTF primitive on the GPU. */
export class Geometry {
  readonly mesh: draw.VertexArray;
  readonly bounds: Boxf;
  /** The uniforms that say which attributes it has. */
  readonly uniforms: { hasColor: boolean; canBeLit: boolean };
  readonly #morphs: Morph[] = [];
  #weights = "";

  /** @param owner Takes each object that is made, to destroy it later. */
  constructor(primitive: Primitive, program: draw.Program, owner: DisposableStack) {
    const positions = primitive.getAttribute("POSITION")!;
    const indices = primitive.getIndices()?.getArray() as draw.IndexArray | undefined;
    if (indices?.some((index) => index >= positions.getCount())) {
      throw new RangeError(`a mesh has an index past its ${positions.getCount()} vertices`);
    }
    const stored = (name: string): draw.AttributeSource => {
      const accessor = primitive.getAttribute(name);
      return accessor && {
        buffer: accessor.getArray() as draw.NumberArray,
        size: accessor.getElementSize(),
        normalized: accessor.getNormalized(),
      };
    };
    const morphed = (name: string): draw.AttributeSource => {
      const read = (accessor: Accessor | null) => accessor && floatsOf(accessor);
      const targets = primitive.listTargets().map((target) => read(target.getAttribute(name)));
      const rest = targets.length > 0 && read(primitive.getAttribute(name));
      if (!rest) return stored(name);
      const buffer = owner.use(new draw.DataBuffer(rest, { usage: "dynamic" }));
      this.#morphs.push({ buffer, rest, targets });
      return buffer;
    };
    const attributes = {
      position: morphed("POSITION"),
      normal: morphed("NORMAL"),
      tangent: stored("TANGENT"),
      uv0: stored("TEXCOORD_0"),
      uv1: stored("TEXCOORD_1"),
      color: stored("COLOR_0"),
      joints: stored("JOINTS_0"),
      weights: stored("WEIGHTS_0"),
    };
    // glTF's modes are OpenGL's.
    const mode = primitive.getMode();
    this.mesh = owner.use(new draw.VertexArray(program, attributes, { indices, mode }));
    this.bounds = Boxf.fromPoints(floatsOf(positions));
    this.uniforms = {
      hasColor: attributes.color !== null,
      canBeLit: attributes.normal !== null || mode >= Primitive.Mode.TRIANGLES,
    };
  }

  /** Applies the morph targets. Nodes that share a geometry may each have their own `weights`. */
  morph(weights: Float32Array): void {
    if (this.#morphs.length === 0 || weights.join() === this.#weights) return;
    this.#weights = weights.join();
    for (const morph of this.#morphs) {
      const values = morph.rest.slice();
      morph.targets.forEach((target, t) => {
        if (weights[t]) target?.forEach((shift, i) => values[i] += weights[t] * shift);
      });
      morph.buffer.write(values);
      if (morph === this.#morphs[0]) Boxf.fromPoints(values, this.bounds);
    }
  }
}
