// The video modes and gamma ramps that the program has changed on X11, which a signal must not leave
// behind. Other endings go through `terminate`. Windows and macOS put video modes back themselves, and
// Wayland changes neither.
import { mayOpenAnything } from "../../ffi/system.ts";
import { displayName, readCrtcMode } from "../../ffi/x11.ts";
import { guardScreen, type Original } from "../../ffi/x11_signal_guard.ts";
import { platform } from "../library/init.ts";
import { lib } from "../library/load.ts";
import type { GammaRamp } from "./gamma.ts";

interface Change {
  original: Original;
  /** Makes the change again, if the program outlives the signal. */
  redo: () => void;
}

/** By the state of the window that changed a mode, or of the monitor whose ramp was changed. */
const changes = new Map<object, Change>();

function updateGuard(): void {
  const originals = Array.from(changes.values(), ({ original }) => original);
  guardScreen(
    originals.length > 0 ? displayName(lib.glfwGetX11Display!()) : "",
    originals,
    redoAll,
  );
}

function redoAll(): void {
  updateGuard();
  for (const { redo } of [...changes.values()]) redo();
}

/** The monitor's CRTC, or 0 if this is not X11 with RandR, or Xlib may not be opened. */
function crtcOf(monitor: Deno.PointerObject): bigint {
  return platform() === "x11" && mayOpenAnything() ? lib.glfwGetX11Adapter!(monitor) : 0n;
}

/** Call it before a monitor's ramp changes. `first` is the ramp to go back to. */
export function noteGammaChange(
  key: object,
  monitor: Deno.PointerObject,
  first: GammaRamp,
  redo: () => void,
): void {
  const known = changes.get(key);
  if (known) return void (known.redo = redo);
  const crtc = crtcOf(monitor);
  if (crtc === 0n) return;
  changes.set(key, { original: { crtc, ramp: [first.red, first.green, first.blue] }, redo });
  updateGuard();
}

/**
 * Call it before something that may change a monitor's video mode.
 *
 * @returns The function to call afterwards, with the state of the window that is now full screen.
 */
export function watchVideoMode(
  monitor: Deno.PointerObject,
): (key: object, redo: () => void) => void {
  const crtc = crtcOf(monitor);
  if (crtc === 0n) return () => {};
  const readMode = () => readCrtcMode(lib.glfwGetX11Display!(), crtc);
  const earlier = [...changes.values()].find(({ original }) =>
    original.crtc === crtc && original.mode
  );
  const mode = earlier?.original.mode ?? readMode();
  return (key, redo) => {
    if (readMode() === mode) return forgetChange(key);
    const guarded = changes.get(key)?.original.crtc === crtc;
    changes.set(key, { original: { crtc, mode }, redo });
    if (!guarded) updateGuard();
  };
}

/** Call it after a change has been undone. */
export function forgetChange(key: object): void {
  if (changes.delete(key)) updateGuard();
}
