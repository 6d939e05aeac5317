// For types_test.ts. `deno check` passes only if each line after a marker is a type error.
import {
  Boxf,
  Color3f,
  Color3ub,
  Mat2f,
  Mat2x3f,
  Mat3f,
  Mat3x2f,
  Mat4d,
  Mat4f,
  Mat4x3f,
  Quatf,
  Rayf,
  Vec2f,
  Vec3d,
  Vec3f,
  Vec3i,
  type Vec3Like,
  Vec4f,
} from "../../../math/mod.ts";

const v: Vec3f = Vec3f.vec(1, 2, 3);
const list = [1, 2, 3];

export const accepted: Vec3Like[] = [
  [1, 2, 3],
  [1, 2, 3] as const,
  list,
  new Float32Array(3),
  Vec3d.zero(),
  Vec3i.vec(1, 2, 3),
  Color3f.fromHex("#fff"),
];
export const single: Float32Array = Mat4f.mxm(new Float32Array(16), Mat4f.identity());
export const double: Float64Array = Mat4d.from(single);
export const written: Vec3f = Vec3f.add(v, list, new Float32Array(3));
export const integers: Vec3i = Vec3i.vec(1, 2, 3);
export const tuple: [string, string, string] = Vec3f.map(String, v);

export function toWebApis(queue: GPUQueue, buffer: GPUBuffer, model: Mat4f): BufferSource[] {
  queue.writeBuffer(buffer, 0, model);
  new Blob([Mat4d.identity(), Vec3i.vec(1, 2, 3), Mat4f.mxmBatch(model, model)]);
  structuredClone(v, { transfer: [Vec3f.clone(v).buffer] });
  const bytes: Uint8Array<ArrayBuffer> = Color3ub.rgb(1, 2, 3);
  return [v, bytes, model.subarray(0, 4), Boxf.empty(), Mat4x3f.identity()];
}

export function fromAnyArray(loose: Float32Array, shared: Float32Array<SharedArrayBuffer>): Vec3f {
  let value = Vec3f.zero();
  value = loose;
  Mat4f.mxmBatch(loose, shared, shared);
  return Vec3f.add(value, Vec3f.view(shared, 0), Vec3f.add(loose, shared, shared));
}

export const product: Mat3f = Mat2x3f.mxm3x2(Mat2x3f.identity(), Mat3x2f.identity());

// @ts-expect-error: a Mat2x3f is no Mat3x2f, though it is as long
Mat3x2f.transpose(Mat2x3f.identity());
// @ts-expect-error: GLSL has no product of two 4x3 matrices
Mat4x3f.mxm(Mat4x3f.identity(), Mat4x3f.identity());
// @ts-expect-error: a box is no ray
Rayf.origin(Boxf.empty());
// @ts-expect-error: there is no such range of depth
Mat4f.perspectiveMat({ fov: 60, aspect: 1, near: 1, far: 2, depth: "0..1" });
// @ts-expect-error: a Vec2f is no Vec3f
Vec3f.add(v, Vec2f.zero());
// @ts-expect-error: a Vec4f is no Vec3f
Vec3f.length(Vec4f.zero());
// @ts-expect-error: a Mat3f is no Mat4f
Mat4f.mxm(Mat4f.identity(), Mat3f.identity());
// @ts-expect-error: nor in a declaration
export const wrong: Mat4f = Mat3f.identity();
// @ts-expect-error: nor in a record
Mat4f.lookAtMat({ eye: Vec2f.zero(), center: v, up: v });
// @ts-expect-error: a Mat2f is no Vec4f, though it is as long
Vec4f.length(Mat2f.identity());
// @ts-expect-error: a Vec4f is no Quatf
Quatf.toMat4(Vec4f.zero());
// @ts-expect-error: a byte colour is no float colour
Color3f.toLinear(Color3ub.rgb(1, 2, 3));
// @ts-expect-error: the literal is too short
Vec3f.length([1, 2]);
// @ts-expect-error: the literal is too long
Vec3f.length([1, 2, 3, 4]);
// @ts-expect-error: out has the wrong shape
Vec3f.add(v, v, Vec2f.zero());
// @ts-expect-error: out has the wrong precision
Vec3f.add(v, v, Vec3d.zero());
// @ts-expect-error: the inverse may be null
Mat4f.det(Mat4f.inverse(single));
// @ts-expect-error: the index would be taken for out
[v].map(Vec3f.normalize);
