// Waits for the monitor's refresh on Wayland, with a time limit.
//
// With vsync on, a driver's swap waits for the compositor to ask for the next frame. A compositor does
// not ask for a window that cannot be seen, and does not say that it is iconified, so the swap would
// stop the thread for ever. GLFW 3.5 avoids that. With an older one, the driver's vsync stays off and
// this waits for the same request.
import { bindSymbols } from "../../ffi/system.ts";
import { GLFW } from "../library/constants.ts";
import { lib } from "../library/load.ts";

/** The longest wait, which gives a window that cannot be seen 20 frames a second. */
const TIMEOUT_MS = 50;

const SYMBOLS = {
  wl_display_create_queue: { parameters: ["pointer"], result: "pointer" },
  wl_event_queue_destroy: { parameters: ["pointer"], result: "void" },
  wl_proxy_create_wrapper: { parameters: ["pointer"], result: "pointer" },
  wl_proxy_wrapper_destroy: { parameters: ["pointer"], result: "void" },
  wl_proxy_set_queue: { parameters: ["pointer", "pointer"], result: "void" },
  wl_proxy_marshal_array_constructor: {
    parameters: ["pointer", "u32", "buffer", "pointer"],
    result: "pointer",
  },
  wl_proxy_add_listener: { parameters: ["pointer", "buffer", "pointer"], result: "i32" },
  wl_proxy_destroy: { parameters: ["pointer"], result: "void" },
  wl_display_get_fd: { parameters: ["pointer"], result: "i32" },
  wl_display_flush: { parameters: ["pointer"], result: "i32" },
  wl_display_prepare_read_queue: { parameters: ["pointer", "pointer"], result: "i32" },
  wl_display_read_events: { parameters: ["pointer"], result: "i32" },
  wl_display_cancel_read: { parameters: ["pointer"], result: "void" },
  wl_display_dispatch_queue_pending: { parameters: ["pointer", "pointer"], result: "i32" },
  wl_callback_interface: { type: "pointer" },
  // The C library's, which the loader finds through libwayland's dependencies.
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
} as const satisfies Deno.ForeignLibraryInterface;

/** The number of the request `wl_surface.frame`. */
const FRAME = 3;
const POLLIN = 1;

let wl: Deno.StaticForeignLibraryInterface<typeof SYMBOLS>;

export class WaylandVsync {
  readonly #window: Deno.PointerObject;
  readonly #display: Deno.PointerValue;
  /** A queue of its own, so that waiting delivers none of GLFW's events. */
  readonly #queue: Deno.PointerValue;
  /** The window's surface, with its answers going to that queue. */
  readonly #surface: Deno.PointerValue;
  /** The `wl_callback` that the compositor has yet to answer. */
  #request: Deno.PointerValue = null;
  readonly #onDone = new Deno.UnsafeCallback(
    { parameters: [], result: "void" },
    () => this.#dropRequest(),
  );
  /** A `wl_callback_listener`. Its memory is an ArrayBuffer's, which never moves. */
  readonly #listener = new BigUint64Array(new ArrayBuffer(8));

  constructor(window: Deno.PointerObject) {
    wl ??= bindSymbols("libwayland-client.so.0", SYMBOLS);
    this.#window = window;
    this.#display = lib.glfwGetWaylandDisplay!();
    this.#queue = wl.wl_display_create_queue(this.#display);
    this.#surface = wl.wl_proxy_create_wrapper(lib.glfwGetWaylandWindow!(window));
    wl.wl_proxy_set_queue(this.#surface, this.#queue);
    this.#listener[0] = Deno.UnsafePointer.value(this.#onDone.pointer);
  }

  /** Waits until the compositor has shown the last frame. Call it just before each swap. */
  waitForRefresh(): void {
    if (!lib.glfwGetWindowAttrib(this.#window, GLFW.VISIBLE)) return;
    const deadline = performance.now() + TIMEOUT_MS;
    while (this.#request && performance.now() < deadline) {
      if (!this.#readEvents(Math.ceil(deadline - performance.now()))) break;
    }
    // An unanswered request is kept. New ones would pile up, and all be answered at once.
    if (this.#request) return;
    this.#request = wl.wl_proxy_marshal_array_constructor(
      this.#surface,
      FRAME,
      new BigUint64Array(1),
      wl.wl_callback_interface,
    );
    if (this.#request) wl.wl_proxy_add_listener(this.#request, this.#listener, null);
  }

  /** Waits for events, and delivers those of the queue. Returns false if the connection is lost. */
  #readEvents(milliseconds: number): boolean {
    const display = this.#display;
    if (wl.wl_display_prepare_read_queue(display, this.#queue) === 0) {
      wl.wl_display_flush(display);
      const watched = Int32Array.of(wl.wl_display_get_fd(display), POLLIN);
      if (wl.poll(watched, 1n, Math.max(milliseconds, 0)) > 0) wl.wl_display_read_events(display);
      else wl.wl_display_cancel_read(display);
    }
    return wl.wl_display_dispatch_queue_pending(display, this.#queue) >= 0;
  }

  #dropRequest(): void {
    if (this.#request) wl.wl_proxy_destroy(this.#request);
    this.#request = null;
  }

  /** Call it before the window is destroyed. */
  close(): void {
    this.#dropRequest();
    wl.wl_proxy_wrapper_destroy(this.#surface);
    wl.wl_event_queue_destroy(this.#queue);
    this.#onDone.close();
  }
}
