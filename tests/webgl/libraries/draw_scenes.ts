// Draws the scenes of one file in scenes/, and prints their pictures as JSON. The scenes are plain
// browser code, so Chromium can draw them too. Usage: <library> <base URL> [clientApi]
import { installGlobals } from "@glazier/glazier/webgl";

const [library, baseUrl, clientApi] = Deno.args;
installGlobals({ baseUrl, canvas: { headless: true, clientApi } });
if (library === "pixi") {
  installGlobals({ createCanvas2d: (await import("@napi-rs/canvas")).createCanvas });
}

const pictures = {};
for (const [name, scene] of Object.entries(await import(`./scenes/${library}.js`))) {
  pictures[name] = await scene();
}
await new Response(`\n${JSON.stringify(pictures)}`).body.pipeTo(Deno.stdout.writable);
// Some libraries run an animation for as long as the page lasts.
Deno.exit();
