// Draws in contexts of its own, and ends without destroying the last.
import { gl } from "../../../../mod.ts";
import { drawn } from "./drawn.ts";

self.onmessage = ({ data: red }) => {
  for (let i = 0; i < 2; i++) {
    using _context = new gl.HeadlessContext();
    drawn(0);
  }
  new gl.HeadlessContext({ openglDebugContext: true });
  self.postMessage(drawn(red)[0]);
};
