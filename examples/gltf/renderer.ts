import { Boxf, draw, Frustumf, Mat3f, Mat4f, Vec3f } from "@glazier/glazier";
import type { Model, Part, Placed } from "./model.ts";
import type { OrbitCamera } from "./orbit_camera.ts";
import { fragment, vertex } from "./shaders.ts";

const BACKGROUND = [0.1, 0.11, 0.14, 1];

/** Draws a model, and finds which of its nodes is under the cursor. */
export class Renderer {
  readonly program = new draw.Program({ vertex, fragment });
  /** The node to highlight. */
  selected: Placed | null = null;
  /** One pixel, whose second target gets the number of the part that covers it. */
  readonly #probe = new draw.Framebuffer({ width: 1, height: 1, color: ["rgba8", "r32ui"] });
  readonly #noJoints = new draw.Texture({ width: 1, height: 1 });

  draw(model: Model, camera: OrbitCamera, viewport: draw.Rectangle): void {
    draw.withState({ viewport }, () => {
      draw.clear({ color: BACKGROUND, depth: 1 });
      this.#drawParts(
        model,
        camera.matrix(viewport.width / viewport.height),
        Vec3f.from(camera.eye),
      );
    });
  }

  /**
   * The node that is seen at (`x`, `y`), in fractions of the view from its top left. Drawing finds
   * it, so the answer is right for skinned meshes and for the holes in a texture.
   */
  pick(model: Model, camera: OrbitCamera, x: number, y: number, aspect: number): Placed | null {
    // This enlarges a thousandth of the view around the point until it fills the view.
    const [clipX, clipY, reach] = [2 * x - 1, 1 - 2 * y, 0.001];
    const magnifier = Mat4f.orthoMat({
      left: clipX - reach,
      right: clipX + reach,
      bottom: clipY - reach,
      top: clipY + reach,
      near: 1,
      far: -1,
    });
    this.#probe.render(() => {
      draw.clear({ color: [0, 0, 0, 0], depth: 1 });
      this.#drawParts(model, Mat4f.mxm(magnifier, camera.matrix(aspect)), Vec3f.from(camera.eye));
    });
    const [number] = this.#probe.read({ target: 1 });
    return model.parts[number - 1]?.node ?? null;
  }

  #drawParts({ parts }: Model, matrix: Mat4f, eye: Vec3f): void {
    this.program.set({ camera: matrix, eye });
    const frustum = Frustumf.fromMatrix({ matrix });
    const visible = [...parts.keys()].filter((i) =>
      Frustumf.intersectsBox(frustum, parts[i].bounds)
    );
    const distance = (i: number) => Vec3f.distance(eye, Boxf.center(parts[i].bounds));
    const solid = visible.filter((i) => !parts[i].surface.blended);
    const farToNear = visible.filter((i) => parts[i].surface.blended)
      .sort((a, b) => distance(b) - distance(a));
    for (const i of [...solid, ...farToNear]) this.#drawPart(parts[i], i + 1);
  }

  #drawPart({ node, geometry, surface, skeleton }: Part, partNumber: number): void {
    geometry.morph(node.weights);
    this.program.set({
      ...surface.uniforms,
      ...geometry.uniforms,
      model: node.world,
      normalMatrix: Mat4f.normal(node.world) ?? Mat3f.identity(),
      skinned: skeleton !== null,
      jointMatrices: skeleton?.texture ?? this.#noJoints,
      selected: node === this.selected,
      partNumber,
    });
    draw.withState({
      depthTest: "less-equal",
      depthWrite: !surface.blended,
      blend: surface.blended ? "alpha" : "none",
      cull: surface.doubleSided ? "none" : "back",
      // A mirror reverses the order of each triangle's corners.
      frontFace: Mat4f.det(node.world) < 0 ? "cw" : "ccw",
    }, () => geometry.mesh.draw());
  }

  [Symbol.dispose](): void {
    for (const object of [this.program, this.#probe, this.#noJoints]) object.destroy();
  }
}
