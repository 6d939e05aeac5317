import { assertEquals, assertStringIncludes } from "@std/assert";
import { decode } from "fast-png";
import { keep } from "./drive.ts";
import { load, startServer } from "./server_trial.ts";

Deno.test("the server listens on loopback, refuses bad sizes, and draws for 16 clients", async () => {
  const server = await startServer();
  {
    await using _running = server;
    const refused = ["width=1025", "height=1e9", "width=0", "width=-4", "height=1.5", "angle=up"];
    for (const query of refused) {
      const response = await fetch(`${server.url}?${query}`);
      assertEquals(response.status, 400, query);
      assertStringIncludes(await response.text(), "from 1 to 1024");
    }
    for (const [width, height] of [[1024, 1], [1, 1024]]) {
      const response = await fetch(`${server.url}?width=${width}&height=${height}&angle=1e300`);
      assertEquals(decode(await response.bytes()).height, height);
    }
    await load(server.url, 160);
    keep("server", decode(await (await fetch(server.url)).bytes()));
  }
  assertStringIncludes(await server.log, server.url);
});

Deno.test("under deno serve --parallel each thread draws in a context of its own", async () => {
  await using server = await startServer(true);
  await load(server.url, 160);
});
