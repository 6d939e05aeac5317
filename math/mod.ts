/**
 * Vectors, matrices, quaternions, geometry and colours, as typed arrays that go to OpenGL as they
 * are. Each name is both a module of functions and the type of its values. Matrices are column-major and
 * angles are in degrees. No function changes its inputs. A function that returns a value takes an
 * optional last argument, `out`, and writes the result there. `out` may be one of the inputs.
 *
 * @example
 * ```ts
 * import { Mat4f, Vec3f } from "@glazier/glazier/math";
 *
 * const position: Vec3f = Vec3f.vec(0, 0, -5);
 * const model = Mat4f.translateMat(position);
 * Mat4f.rotateY(model, 30, model);
 * ```
 *
 * @module
 */

export * from "./generated/modules.js";
