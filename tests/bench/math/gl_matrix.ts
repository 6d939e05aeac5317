import * as glMatrix from "gl-matrix";
import { BATCH, inputs, matricesOf } from "./inputs.ts";

const { mat4, quat, vec3, vec4 } = glMatrix;
const data = inputs(import.meta.url);
const { u, v, unitU, unitV, up, v4, p, q, affine, projective, out3, out4, out16 } = data;
const many = matricesOf(data.many), manyOut = matricesOf(data.manyOut);

export const withOut = {
  add: (i) => vec3.add(out3[i], u[i], v[i]),
  cross: (i) => vec3.cross(out3[i], u[i], v[i]),
  normalize: (i) => vec3.normalize(out3[i], u[i]),
  mxv: (i) => vec4.transformMat4(out4[i], v4[i], projective[i]),
  mxm: (i) => mat4.multiply(out16[i], projective[i], affine[i]),
  "inverse (affine)": (i) => mat4.invert(out16[i], affine[i]),
  "inverse (projective)": (i) => mat4.invert(out16[i], projective[i]),
  lookAt: (i) => mat4.lookAt(out16[i], u[i], v[i], up),
  "slerp (quaternion)": (i) => quat.slerp(out4[i], p[i], q[i], i / 64),
  "slerp (vector)": (i) => vec3.slerp(out3[i], unitU[i], unitV[i], i / 64),
};

// V8 makes a literal of non-integers faster than any other array, and then need not convert it.
const new3 = data.plain ? () => [0.5, 0.5, 0.5] : vec3.create;
const new4 = data.plain ? () => [0.5, 0.5, 0.5, 0.5] : vec4.create;
const new16 = data.plain ? () => [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] : mat4.create;

export const fresh = {
  add: (i) => vec3.add(new3(), u[i], v[i]),
  cross: (i) => vec3.cross(new3(), u[i], v[i]),
  normalize: (i) => vec3.normalize(new3(), u[i]),
  mxv: (i) => vec4.transformMat4(new4(), v4[i], projective[i]),
  mxm: (i) => mat4.multiply(new16(), projective[i], affine[i]),
  "inverse (projective)": (i) => mat4.invert(new16(), projective[i]),
  lookAt: (i) => mat4.lookAt(new16(), u[i], v[i], up),
  "slerp (quaternion)": (i) => quat.slerp(new4(), p[i], q[i], i / 64),
};

export const batch = {
  mxm(i) {
    const m = projective[i];
    for (let j = 0; j < BATCH; j++) mat4.multiply(manyOut[j], m, many[j]);
    return data.manyOut;
  },
};
