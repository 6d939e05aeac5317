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
