// Gives the two context classes their members, laid out as Web IDL lays them out.
import { type ContextState, STATE } from "./state.ts";

interface Context {
  [STATE]: ContextState;
}

function setColorSpace({ [STATE]: state }: Context, attribute: string, value: unknown): void {
  if (`${value}` === "display-p3") state.warn(`${attribute} stays "srgb", the only one supported`);
}

const accessors: ThisType<Context> = {
  get canvas() {
    return this[STATE].host.canvas;
  },
  get drawingBufferWidth() {
    return this[STATE].lost ? 0 : this[STATE].drawingBuffer.width;
  },
  get drawingBufferHeight() {
    return this[STATE].lost ? 0 : this[STATE].drawingBuffer.height;
  },
  get drawingBufferFormat() {
    return this[STATE].drawingBuffer.format.sized;
  },
  get drawingBufferColorSpace(): unknown {
    return "srgb";
  },
  set drawingBufferColorSpace(value) {
    setColorSpace(this, "drawingBufferColorSpace", value);
  },
  get unpackColorSpace(): unknown {
    return "srgb";
  },
  set unpackColorSpace(value) {
    setColorSpace(this, "unpackColorSpace", value);
  },
};

/** Everything is enumerable, because debugging tools wrap a context by walking its members. */
export function defineContext(
  contextClass: { prototype: object },
  name: string,
  constants: Record<string, number>[],
  methods: object[],
): void {
  const { prototype } = contextClass;
  for (const group of constants) {
    for (const key in group) {
      const constant = { value: group[key], enumerable: true };
      Object.defineProperty(contextClass, key, constant);
      Object.defineProperty(prototype, key, constant);
    }
  }
  Object.assign(prototype, ...methods);
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(accessors));
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
}
