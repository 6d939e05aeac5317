// A Worker that does as worker_test.ts tells it, and answers with the result or the error.
import * as gl from "../../../gl/mod.ts";
import * as glfw from "../../../glfw/mod.ts";

let context;

const orders = {
  take(transfer) {
    context = new glfw.WorkerContext(transfer);
    return glfw.currentContext() === context && glfw.getProcAddress("glClear") !== null;
  },
  paint(red, green, blue) {
    gl.clearColor(red, green, blue, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    context.swapBuffers();
    return context.framebufferSize;
  },
  paintUntilClosed() {
    while (!context.shouldClose) orders.paint(1, 1, 1);
    context.release();
  },
  close: () => context.shouldClose = true,
  release: () => context.release(),
  call: (name, ...args) => glfw[name](...args),
  open: () => void new glfw.Window(),
  monitors: () => glfw.Monitor.all(),
};

self.onmessage = ({ data: [order, ...args] }) => {
  try {
    self.postMessage({ result: orders[order](...args) });
  } catch (error) {
    self.postMessage({ error: error.message });
  }
};
