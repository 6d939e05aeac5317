import { assert, assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { colorProgram, fill, portableTest, windowTest } from "../support.ts";
import { hasExtension, isEs } from "../texture/support.ts";

const fillRows = (program, height) =>
  draw.withState({ scissor: { width: 10, height } }, () => fill(program));

windowTest("a query counts the samples of its newest measurement, frame after frame", () => {
  const program = colorProgram("", "vec4(1)"), query = new draw.Query("samples");
  assertEquals(query.result, null);
  assertThrows(() => query.wait(), Error, "nothing has been measured");
  for (let rows = 1; rows <= 20; rows++) query.measure(() => fillRows(program, rows));
  assertEquals([query.wait(), query.result], [200, 200]);
  for (let rows = 1; rows <= 20; rows++) {
    query.measure(() => fillRows(program, rows));
    gl.finish();
    assertEquals(query.result, 10 * rows);
  }
});

portableTest("queries of different kinds nest, and two of one kind say that they cannot", () => {
  const program = colorProgram("", "vec4(1)");
  const [any, primitives, captured] = ["any-samples", "primitives", "captured"]
    .map((kind) => new draw.Query(kind));
  for (const rows of [1, 0]) {
    any.measure(() => primitives.measure(() => captured.measure(() => fillRows(program, rows))));
    assertEquals([any, primitives, captured].map((query) => query.wait()), [rows, 1, 0]);
  }
  const nested = () => any.measure(() => new draw.Query("any-samples").measure(() => {}));
  assertThrows(nested, Error, "already measuring samples");
  assertEquals(any.measure(() => (any.destroy(), 7)), 7);
  assertThrows(() => any.result, Error, "Query.result: the Query has been destroyed");
  assertThrows(() => new draw.Query("occlusion"), TypeError, '"samples"');
  if (isEs()) assertThrows(() => new draw.Query("samples"), Error, "needs desktop OpenGL");
}, { needs: "framebufferTexture" });

portableTest("a timer gives milliseconds, no more than went by", () => {
  if (isEs() && !hasExtension("EXT_disjoint_timer_query")) {
    return void assertThrows(() => new draw.Query("time"), Error, "EXT_disjoint_timer_query");
  }
  const program = colorProgram("", "vec4(sin(uv.x))"), timer = new draw.Query("time");
  const target = new draw.Framebuffer({ width: 512, height: 512 });
  const start = performance.now();
  target.render(() => timer.measure(() => fill(program)));
  const time = timer.wait();
  assert(time > 0 && time <= performance.now() - start, `${time} ms`);
});
