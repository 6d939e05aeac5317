// The list of generated modules: for each its shape, its functions and its example.
import { byteColorExample, byteColorModule, floatColorExample, floatColorModule } from "./color.ts";
import { boxExample, boxModule } from "./geometry/box.ts";
import { frustumExample, frustumModule } from "./geometry/frustum.ts";
import { planeExample, planeModule } from "./geometry/plane.ts";
import { rayExample, rayModule } from "./geometry/ray.ts";
import { sphereExample, sphereModule } from "./geometry/sphere.ts";
import { matrixExample, matrixModule } from "./matrix.ts";
import { quaternionExample, quaternionModule } from "./quaternion.ts";
import {
  byteColorShape,
  DOUBLE,
  floatColorShape,
  geometryShape,
  matrixShapes,
  quaternionShape,
  type Shape,
  SINGLE,
  vectorShape,
} from "./shape.ts";
import { vectorExample, vectorModule } from "./vector.ts";

export interface Module {
  readonly shape: Shape;
  /** The source of its declarations, in TypeScript. */
  readonly parts: readonly string[];
  readonly example: string;
}

function module<S extends Shape>(shape: S, parts: (s: S) => string[], example: (s: S) => string) {
  return { shape, parts: parts(shape), example: example(shape) };
}

export const MODULES: readonly Module[] = [
  ...[SINGLE, DOUBLE].flatMap((p) => [
    ...[2, 3, 4].map((n) => module(vectorShape(n, p), vectorModule, vectorExample)),
    ...matrixShapes(p).map((shape) => module(shape, matrixModule, matrixExample)),
    module(quaternionShape(p), quaternionModule, quaternionExample),
    module(geometryShape("Ray", p), rayModule, rayExample),
    module(geometryShape("Plane", p), planeModule, planeExample),
    module(geometryShape("Box", p), boxModule, boxExample),
    module(geometryShape("Sphere", p), sphereModule, sphereExample),
    module(geometryShape("Frustum", p), frustumModule, frustumExample),
  ]),
  ...[3, 4].flatMap((n) => [
    module(floatColorShape(n), floatColorModule, floatColorExample),
    module(byteColorShape(n), byteColorModule, byteColorExample),
  ]),
];
