// Classic Workers, which Deno lacks. Loaders make them from a Blob, for decoders such as Draco's.
// Here a module Worker fetches the script and runs it as a classic one.
import { resolveUrl } from "./urls.ts";

/** The source of the module that runs the script at `url`. */
const runner = (url: string) => `
  const url = ${JSON.stringify(url)};
  const run = (source) => (0, eval)(source);
  // With these, a script takes itself to be in Node. An ImageBitmap cannot leave a Deno thread.
  for (const name of ["process", "Buffer", "global", "createImageBitmap"]) delete globalThis[name];
  globalThis.importScripts = (...names) => {
    for (const name of names) {
      const target = URL.parse(name, url);
      if (target?.protocol !== "file:") {
        throw new Error("importScripts: a classic Worker can import only files, not " + name);
      }
      run(Deno.readTextFileSync(target));
    }
  };
  const early = [];
  const hold = (event) => early.push(event.data);
  addEventListener("message", hold);
  fetch(url).then(async (response) => {
    if (!response.ok) throw new Error("new Worker: " + url + " answered " + response.status);
    run(await response.text());
    removeEventListener("message", hold);
    for (const data of early) dispatchEvent(new MessageEvent("message", { data }));
  });
`;

/** Deno's `Worker`, which also takes relative URLs and classic scripts. */
export function withClassicScripts(Native: typeof Worker): typeof Worker {
  return new Proxy(Native, {
    construct(_, [specifier, options], newTarget) {
      let url = resolveUrl(specifier).href;
      if (options?.type !== "module") {
        url = `data:text/javascript,${encodeURIComponent(runner(url))}`;
      }
      return Reflect.construct(Native, [url, { ...options, type: "module" }], newTarget);
    },
  });
}
