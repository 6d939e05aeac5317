// The values of SML3d's vector and matrix signatures.
import { assertEquals } from "@std/assert";
import * as math from "../../math/mod.ts";

const VEC_BASE = `arity nth setNth toString zero negate add sub mul scale adds abs min max lerp dot
  normalize length lengthSq lengthAndDir distance distanceSq clipLength clamp parallelComponent
  perpendicularComponent`;
const MATRIX_BASE = `dim outer fromVector fromVectorT toVector toVectorT identity negate add sub sxm
  mxv vxm mxm transpose det trace inverse app map mapToVector mapFromVector`;

const SIGNATURES = {
  Vec2:
    `${VEC_BASE} vec e1 e2 getX getY setX setY fromVec3 fromVec4 vector point slerp app map map2`,
  Vec3: `${VEC_BASE} vec e1 e2 e3 getX getY getZ setX setY setZ fromVec2 fromVec4 vector point cross
    slerp app map map2`,
  Vec4: `${VEC_BASE} vec e1 e2 e3 e4 getX getY getZ getW setX setY setZ setW fromVec2 fromVec3 app
    map map2`,
  Mat2: `${MATRIX_BASE} mat fromCols fromRows toCols toRows col1 col2 row1 row2 isoscaleMat scaleMat
    rotateMat reflectXMat reflectYMat reflectMat perpMat`,
  Mat3: `${MATRIX_BASE} mat fromCols fromRows toCols toRows col1 col2 col3 row1 row2 row3
    isoscaleMat scaleMat rotateXMat rotateYMat rotateZMat rotateMat isoscale scale rotateX rotateY
    rotateZ rotate normal`,
  Mat4: `${MATRIX_BASE} mat fromCols fromRows toCols toRows col1 col2 col3 col4 row1 row2 row3 row4
    isoscaleMat scaleMat rotateXMat rotateYMat rotateZMat rotateMat translateMat isoscale scale
    rotateX rotateY rotateZ rotate translate lookAtMat orthoMat ortho2DMat frustumMat perspectiveMat
    mxpt mxvec normal`,
};

// Only a square matrix has these, though an affine one has `det` and `inverse` too.
const NON_SQUARE = `${MATRIX_BASE.replace(/ det trace inverse/, "")} mat fromCols fromRows`;
for (const shape of ["2x3", "2x4", "3x2", "3x4", "4x2", "4x3"]) {
  SIGNATURES[`Mat${shape}`] = NON_SQUARE;
}

for (const [shape, names] of Object.entries(SIGNATURES)) {
  for (const module of [`${shape}f`, `${shape}d`]) {
    Deno.test(`${module} has every value of its SML3d signature`, () => {
      const n = Number(shape.at(-1));
      const constants = { arity: n, dim: [n, Number(shape[3])] };
      for (const name of names.split(/\s+/)) {
        if (Object.hasOwn(constants, name)) assertEquals(math[module][name], constants[name]);
        else assertEquals(typeof math[module][name], "function", name);
      }
    });
  }
}
