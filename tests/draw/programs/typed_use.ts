// This is only type-checked. Each line is one that a user's program may have.
import { draw, type Mat4f, type Vec3f } from "../../../mod.ts";

interface Lamp {
  color: Vec3f;
  strength?: number;
}

interface Scene {
  model: Mat4f;
  sun: Lamp;
  lamps: readonly Lamp[];
}

declare const program: draw.Program, block: draw.BlockBuffer, scene: Scene, lamp: Lamp;
declare const byName: Record<string, draw.ProgramValue>, texture: draw.Texture;

program.set(scene);
program.set(byName);
program.set({ sun: lamp, albedo: { texture }, Lights: block, unused: null });
program.set("lamps", [lamp]);
block.set(scene);
block.set("lamps[0]", lamp);
draw.toPng(new ImageData(1, 1));

// @ts-expect-error The await is missing.
program.set({ albedo: draw.Texture.load("wood.jpg") });
// @ts-expect-error The same.
program.set("albedo", draw.Texture.load("wood.jpg"));
// @ts-expect-error A string is no value.
program.set({ sun: { color: "red" } });
// @ts-expect-error The value is missing.
program.set("sun");
// @ts-expect-error A block holds no textures.
block.set({ texture });

/** A subclass may override one form of a method that has several. */
export class LoggingProgram extends draw.Program {
  override set(name: string, value: draw.UniformValue): void {
    console.log(name);
    super.set(name, value);
  }
}

/** The same. */
export class LoggingBuffer extends draw.DataBuffer<Float32Array> {
  override write(data: Float32Array, first = 0): void {
    console.log(data.length);
    super.write(data, first);
  }
}
