import { assertEquals, assertNotEquals } from "@std/assert";
import { start } from "../race.ts";
import { ways } from "./rows.ts";

async function checksum(way) {
  const contender = await start(way);
  try {
    // A later frame, so that what is skipped as already sent is tested too.
    await contender.round();
    return await contender.round();
  } finally {
    await contender.stop();
  }
}

Deno.test("every way of drawing the benchmark's frame gives the picture that C gives", async () => {
  const { C, ...ours } = ways("picture", 20), expected = await checksum(C);
  assertNotEquals(await checksum(ways("picture", 1).C), expected, "materials show in the picture");
  for (const [label, way] of Object.entries(ours)) {
    assertEquals(await checksum(way), expected, label);
  }
});
