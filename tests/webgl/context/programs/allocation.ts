// Prints the heap bytes that each of a frame's calls takes, once it is warm.
import { bytesPerCall } from "../../../support/allocation.ts";
import { calls, gl, objects } from "./frame.ts";

const cases = {
  ...calls,
  draw: (it) => (calls.animate(), calls.draw(it)),
  getParameter: () => gl.getParameter(gl.VIEWPORT),
};
const counts = Object.entries(cases).map(([name, call]) => [name, bytesPerCall(call, objects)]);
if (gl.getError() !== gl.NO_ERROR) throw new Error("A call was refused");
console.log(JSON.stringify(Object.fromEntries(counts)));
