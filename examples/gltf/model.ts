// A glTF scene that is ready to draw: its tree of nodes, its skins and its animations.
import type { Document, Material, Node, Primitive, Skin } from "@gltf-transform/core";
import { Boxf, draw, Mat4f } from "@glazier/glazier";
import { Clip, type Pose } from "./animation.ts";
import { Geometry } from "./geometry.ts";
import { Materials, type Surface } from "./materials.ts";
import { floatsOf } from "./read.ts";

/** A node as it is now. */
export interface Placed extends Pose {
  name: string;
  parent: Placed | undefined;
  /** From the node's own space to the world. */
  world: Mat4f;
}

/** The matrices that bend a skinned mesh. A texture holds them, so there can be any number. */
interface Skeleton {
  joints: { node: Placed; inverseBind: Mat4f }[];
  matrices: Float32Array;
  texture: draw.Texture;
}

/** What one draw call draws. */
export interface Part {
  node: Placed;
  geometry: Geometry;
  surface: Surface;
  skeleton: Skeleton | null;
  /** A box around it in the world, as it is posed now. */
  bounds: Boxf;
}

function restPose(node: Node): Pose {
  const mesh = node.getMesh(), targets = mesh?.listPrimitives()[0]?.listTargets() ?? [];
  return {
    translation: Float32Array.from(node.getTranslation()),
    rotation: Float32Array.from(node.getRotation()),
    scale: Float32Array.from(node.getScale()),
    weights: Float32Array.from(
      targets,
      (_, i) => node.getWeights()[i] ?? mesh?.getWeights()[i] ?? 0,
    ),
  };
}

/** What `cache` has for `key`. The first time, `make` gives it. */
function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

export class Model {
  readonly parts: Part[] = [];
  /** Parents come before their children. */
  readonly #nodes = new Map<Node, Placed>();
  readonly #skeletons = new Map<Skin, Skeleton>();
  readonly #owner = new DisposableStack();
  #clips: Clip[] = [];

  /** Sends the default scene of `document` to the GPU, for `program` to draw. */
  static async create(document: Document, program: draw.Program): Promise<Model> {
    const model = new Model();
    try {
      await model.#build(document, program);
      model.pose(0);
      return model;
    } catch (error) {
      model.destroy();
      throw error;
    }
  }

  async #build(document: Document, program: draw.Program): Promise<void> {
    const root = document.getRoot(), owner = this.#owner;
    const shown: Node[] = [];
    (root.getDefaultScene() ?? root.listScenes()[0])?.traverse((node) => shown.push(node));
    const materials = new Materials(owner), plain = document.createMaterial();
    const surfaces = new Map<Material, Promise<Surface>>();
    const geometries = new Map<Primitive, Geometry>();
    for (const node of shown) {
      const skin = node.getSkin();
      for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
        if (primitive.getAttribute("POSITION") === null) continue;
        const material = primitive.getMaterial() ?? plain;
        this.parts.push({
          node: this.#place(node),
          geometry: cached(geometries, primitive, () => new Geometry(primitive, program, owner)),
          surface: await cached(surfaces, material, () => materials.surface(material)),
          skeleton: skin && cached(this.#skeletons, skin, () => this.#makeSkeleton(skin)),
          bounds: Boxf.empty(),
        });
      }
    }
    this.#clips = root.listAnimations().map((animation, i) =>
      new Clip(animation, animation.getName() || `animation ${i}`, this.#nodes)
    );
  }

  #place(node: Node): Placed {
    return cached(this.#nodes, node, () => {
      const parent = node.getParentNode();
      return {
        ...restPose(node),
        name: node.getName() || node.getMesh()?.getName() || "a node with no name",
        parent: parent ? this.#place(parent) : undefined,
        world: Mat4f.identity(),
      };
    });
  }

  #makeSkeleton(skin: Skin): Skeleton {
    const accessor = skin.getInverseBindMatrices(), binds = accessor && floatsOf(accessor);
    const joints = skin.listJoints().map((joint, i) => ({
      node: this.#place(joint),
      inverseBind: binds ? Mat4f.view(binds, 16 * i) : Mat4f.identity(),
    }));
    const size = { width: 4, height: joints.length };
    const texture = new draw.Texture(size, { format: "rgba32f", filter: "nearest" });
    return {
      joints,
      matrices: new Float32Array(16 * joints.length),
      texture: this.#owner.use(texture),
    };
  }

  get animated(): boolean {
    return this.#clips.length > 0;
  }

  /** A box around all of it, as it is posed now. */
  get bounds(): Boxf {
    return this.parts.reduce((all, { bounds }) => Boxf.union(all, bounds), Boxf.empty());
  }

  /** Switches to the next animation, and returns its name if there is one. */
  playNext(): string | undefined {
    for (const [node, placed] of this.#nodes) {
      const rest = restPose(node);
      for (const key of Object.keys(rest) as (keyof Pose)[]) placed[key].set(rest[key]);
    }
    this.#clips.push(...this.#clips.splice(0, 1));
    return this.#clips[0]?.name;
  }

  /** Moves everything to where it is `time` seconds into the animation. */
  pose(time: number): void {
    this.#clips[0]?.apply(time);
    for (const node of this.#nodes.values()) {
      Mat4f.compose(node, node.world);
      if (node.parent) Mat4f.mxm(node.parent.world, node.world, node.world);
    }
    for (const { joints, matrices, texture } of this.#skeletons.values()) {
      joints.forEach(({ node, inverseBind }, i) => {
        Mat4f.mxm(node.world, inverseBind, Mat4f.view(matrices, 16 * i));
      });
      texture.write({ width: 4, height: joints.length, data: matrices });
    }
    for (const { node, geometry, skeleton, bounds } of this.parts) {
      geometry.morph(node.weights);
      // A skinned vertex lies between the places that its joints would each take it to.
      const movers = skeleton?.joints.map((_, i) => Mat4f.view(skeleton.matrices, 16 * i));
      Boxf.empty(bounds);
      for (const matrix of movers ?? [node.world]) {
        Boxf.union(bounds, Boxf.transform(matrix, geometry.bounds), bounds);
      }
    }
  }

  destroy(): void {
    this.#owner.dispose();
  }
}
