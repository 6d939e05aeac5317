// A thread of node:worker_threads that tries a main-thread call, and says what came of it.
import { parentPort } from "node:worker_threads";
import * as glfw from "../../../glfw/mod.ts";

try {
  glfw.pollEvents();
  parentPort.postMessage("It was allowed");
} catch (error) {
  parentPort.postMessage(error.message);
}
