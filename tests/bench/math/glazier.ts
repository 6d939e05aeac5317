import { Mat4d, Mat4f, Quatd, Quatf, Vec3d, Vec3f } from "../../../math/mod.ts";
import { inputs } from "./inputs.ts";

const data = inputs(import.meta.url);
const { u, v, unitU, unitV, up, v4, p, q, affine, projective, out3, out4, out16 } = data;
const [Vec3, Mat4, Quat] = data.double ? [Vec3d, Mat4d, Quatd] : [Vec3f, Mat4f, Quatf];

export const withOut = {
  add: (i) => Vec3.add(u[i], v[i], out3[i]),
  cross: (i) => Vec3.cross(u[i], v[i], out3[i]),
  normalize: (i) => Vec3.normalize(u[i], out3[i]),
  mxv: (i) => Mat4.mxv(projective[i], v4[i], out4[i]),
  mxm: (i) => Mat4.mxm(projective[i], affine[i], out16[i]),
  "inverse (affine)": (i) => Mat4.inverse(affine[i], out16[i]),
  "inverse (projective)": (i) => Mat4.inverse(projective[i], out16[i]),
  lookAt: (i) => Mat4.lookAtMat({ eye: u[i], center: v[i], up }, out16[i]),
  "slerp (quaternion)": (i) => Quat.slerp(p[i], i / 64, q[i], out4[i]),
  "slerp (vector)": (i) => Vec3.slerp(unitU[i], i / 64, unitV[i], out3[i]),
};

export const fresh = {
  add: (i) => Vec3.add(u[i], v[i]),
  cross: (i) => Vec3.cross(u[i], v[i]),
  normalize: (i) => Vec3.normalize(u[i]),
  mxv: (i) => Mat4.mxv(projective[i], v4[i]),
  mxm: (i) => Mat4.mxm(projective[i], affine[i]),
  "inverse (projective)": (i) => Mat4.inverse(projective[i]),
  lookAt: (i) => Mat4.lookAtMat({ eye: u[i], center: v[i], up }),
  "slerp (quaternion)": (i) => Quat.slerp(p[i], i / 64, q[i]),
};

export const batch = {
  mxm: (i) => Mat4.mxmBatch(projective[i], data.many, data.manyOut),
};
