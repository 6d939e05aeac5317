// Functions that no version of OpenGL has.
import { wrongType } from "../ffi/checks.ts";
import { Table } from "./dispatch.ts";
import { forgetState } from "./state.ts";

/** The names of functions that may change what `gl` caches. */
const CHANGES_STATE =
  /^gl(?!Get|Is).*(Bind|Delete|Enable|Pointer|Offset|VertexArray|Buffer(Data|Storage)|Use|PixelStore|Attrib(Default|Binding))/;

/**
 * Binds a function of an extension. The result works in every context that has the extension, and
 * throws in any other. Its arguments go to C as Deno's FFI passes them: **no length is checked**.
 *
 * @param extension The extension that has the function, such as `"GL_EXT_depth_bounds_test"`.
 * @param name The function's name in C.
 * @param signature Its types, as for `Deno.dlopen`.
 *
 * @example
 * ```ts
 * import { gl, glfw } from "@glazier/glazier";
 *
 * const depthBounds = gl.extensionFunction("GL_EXT_depth_bounds_test", "glDepthBoundsEXT", {
 *   parameters: ["f64", "f64"],
 *   result: "void",
 * });
 * using win = new glfw.Window({ visible: false });
 * if (gl.contextInfo().extensions.has("GL_EXT_depth_bounds_test")) depthBounds(0.25, 0.75);
 * ```
 */
export function extensionFunction<
  const P extends readonly Deno.NativeType[],
  const R extends Deno.NativeResultType,
>(
  extension: string,
  name: string,
  signature: { parameters: P; result: R },
): (...parameters: Deno.ToNativeParameterTypes<P>) => Deno.FromNativeResultType<R> {
  if (typeof extension !== "string" || !/^GL_\w+$/.test(extension)) {
    throw wrongType("gl.extensionFunction: extension", 'a name such as "GL_KHR_debug"', extension);
  }
  if (typeof name !== "string" || !/^gl[A-Z]\w*$/.test(name)) {
    throw wrongType("gl.extensionFunction: name", 'a C name such as "glDepthBoundsEXT"', name);
  }
  if (!Array.isArray(signature?.parameters) || signature.result === undefined) {
    throw wrongType("gl.extensionFunction: signature", "{ parameters, result }", signature);
  }
  const call = name[2].toLowerCase() + name.slice(3);
  const types = [...signature.parameters];
  const { ready, bind } = new Table("core", [{
    call,
    symbol: name,
    signature: { parameters: types, result: signature.result },
    gl: 0,
    es: 0,
    extensions: [{ name: extension, suffix: "" }],
  }]);
  const changesState = CHANGES_STATE.test(name);
  return (...parameters) => {
    const native = ready[0] ?? bind(0);
    if (parameters.length !== types.length) {
      throw new TypeError(
        `gl.${call} takes ${types.length} argument${
          types.length === 1 ? "" : "s"
        }, not ${parameters.length}.`,
      );
    }
    if (changesState) forgetState();
    return native(...parameters) as Deno.FromNativeResultType<R>;
  };
}
