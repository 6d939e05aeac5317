import { assertEquals } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { assertNoAllocation } from "../../support/allocation_check.ts";
import { watchDriver, windowTest } from "../support.ts";

Deno.test("targets, clears, state and queries allocate nothing in a warm frame", () =>
  assertNoAllocation("tests/draw/state/count_bytes.ts", "a new value"));

windowTest("a warm frame asks the driver nothing, also among plain gl calls", () => {
  watchDriver(/^gl(Get|Is|Check)/, (questions) => {
    const size = { width: 4, height: 4 };
    const target = new draw.Framebuffer({ ...size, color: ["rgba8", "r32ui"] });
    const smooth = new draw.Framebuffer({ ...size, samples: 4 });
    const texture = new draw.Texture(size, { mipmaps: true });
    const state = { depthTest: true, cull: "back", blend: "alpha", stencil: {}, scissor: size };
    const frame = () => {
      gl.viewport(0, 0, 9, 9);
      gl.disable(gl.BLEND);
      target.resize(4, 4);
      target.render(() => smooth.render(() => draw.withState(state, () => draw.clear())));
      texture.write({ ...size, data: new Uint8Array(64) });
      texture.bind(3);
    };
    frame();
    frame();
    assertEquals(questions.splice(0).length > 0, true);
    frame();
    assertEquals(questions, []);
  });
}, { openglDebugContext: false });
