/** A width and a height. */
export interface Size {
  /** The horizontal extent. */
  width: number;
  /** The vertical extent. */
  height: number;
}

/** A position in screen coordinates. */
export interface Point {
  /** Grows to the right. */
  x: number;
  /** Grows downwards. */
  y: number;
}

/** How much larger than usual text and controls should be drawn: 2 on a typical HiDPI screen. */
export interface ContentScale {
  /** The horizontal factor. */
  x: number;
  /** The vertical factor. */
  y: number;
}

/** A picture in the shape of an `ImageData`, at most 1024 pixels a side. */
export interface Image extends Size {
  /** Red, green, blue and alpha bytes, not premultiplied, row by row from the top. */
  data: Uint8Array | Uint8ClampedArray;
}

/** A rectangle in screen coordinates. */
export interface Bounds extends Point, Size {}

/** The thickness of a window's frame on each side, in screen coordinates. */
export interface FrameSize {
  /** The left edge. */
  left: number;
  /** The top edge, with the title bar. */
  top: number;
  /** The right edge. */
  right: number;
  /** The bottom edge. */
  bottom: number;
}

/** The limits of a window's size. `null` or absent is no limit. */
export interface SizeLimits {
  /** The smallest size. */
  min?: Size | null;
  /** The largest size. */
  max?: Size | null;
}

/** A ratio of width to height, such as `{ width: 16, height: 9 }`. */
export type AspectRatio = Size;
