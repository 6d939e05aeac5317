import * as wgpu from "wgpu-matrix";
import { inputs } from "./inputs.ts";

const { double, plain, u, v, up, v4, p, q, affine, projective, out3, out4, out16 } = inputs(
  import.meta.url,
);
const [vec3, vec4, mat4, quat] = double
  ? [wgpu.vec3d, wgpu.vec4d, wgpu.mat4d, wgpu.quatd]
  : plain
  ? [wgpu.vec3n, wgpu.vec4n, wgpu.mat4n, wgpu.quatn]
  : [wgpu.vec3, wgpu.vec4, wgpu.mat4, wgpu.quat];

export const withOut = {
  add: (i) => vec3.add(u[i], v[i], out3[i]),
  cross: (i) => vec3.cross(u[i], v[i], out3[i]),
  normalize: (i) => vec3.normalize(u[i], out3[i]),
  mxv: (i) => vec4.transformMat4(v4[i], projective[i], out4[i]),
  mxm: (i) => mat4.multiply(projective[i], affine[i], out16[i]),
  "inverse (affine)": (i) => mat4.inverse(affine[i], out16[i]),
  "inverse (projective)": (i) => mat4.inverse(projective[i], out16[i]),
  lookAt: (i) => mat4.lookAt(u[i], v[i], up, out16[i]),
  "slerp (quaternion)": (i) => quat.slerp(p[i], q[i], i / 64, out4[i]),
};

export const fresh = {
  add: (i) => vec3.add(u[i], v[i]),
  cross: (i) => vec3.cross(u[i], v[i]),
  normalize: (i) => vec3.normalize(u[i]),
  mxv: (i) => vec4.transformMat4(v4[i], projective[i]),
  mxm: (i) => mat4.multiply(projective[i], affine[i]),
  "inverse (projective)": (i) => mat4.inverse(projective[i]),
  lookAt: (i) => mat4.lookAt(u[i], v[i], up),
  "slerp (quaternion)": (i) => quat.slerp(p[i], q[i], i / 64),
};
