/** The options of a `WebGLContextEvent`. */
export interface WebGLContextEventInit extends EventInit {
  /** More about what happened. */
  statusMessage?: string;
}

/** A canvas's `webglcontextlost`, `webglcontextrestored` or `webglcontextcreationerror` event. */
export class WebGLContextEvent extends Event {
  readonly #statusMessage: string;

  /** Makes an event to dispatch. */
  constructor(type: string, init?: WebGLContextEventInit) {
    super(type, init);
    this.#statusMessage = `${init?.statusMessage ?? ""}`;
  }

  /** More about what happened, or an empty string. */
  get statusMessage(): string {
    return this.#statusMessage;
  }
}
