// The types of the arguments of the functions in methods/. The generator reads a parameter's type to
// know how the public method converts that argument, so the aliases of `number` are not alike to it.
import type { sourcePixels } from "../canvas/image_source.ts";

export type GLenum = number;
export type GLbitfield = number;
export type GLint = number;
export type GLsizei = number;
export type GLuint = number;
export type GLfloat = number;
export type GLboolean = boolean;
/** A GLint for which programs also pass booleans. */
export type GLflag = number;
/** A signed integer of 64 bits. */
export type GLintptr = number;
export type GLuint64 = number;

/** Elements are converted as they are stored, so any other typed array may stand in. */
export type Float32List = Float32Array | number[];
export type Int32List = Int32Array | number[];
export type Uint32List = Uint32Array | number[];

/** Memory of any type. A SharedArrayBuffer has been wrapped in a view. */
export type Bytes = ArrayBufferView | ArrayBuffer;

/** The pixels of an image, a bitmap or a canvas. */
export type SourceImage = NonNullable<ReturnType<typeof sourcePixels>>;
