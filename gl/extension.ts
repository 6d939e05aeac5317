// Functions that no version of OpenGL has.
import { wrongType } from "../ffi/checks.ts";
import { Table } from "./dispatch.ts";
import { forgetState, type State, state, uniformCalls } from "./state.ts";

/** The functions whose names show that they change nothing that `gl` records. */
const HARMLESS = new RegExp(
  "^gl(Get|Is|Are|Check|Make|MaxShader|Clear|Copy|Flush|Dispatch|(Multi)?Draw(?!Commands)|" +
    "\\w*(Barrier|Parameter|SubData|Image\\dD|Marker|DepthBounds))",
);
/** The functions that may set one draw buffer or viewport apart from the others. */
const INDEXED = /(Indexed|(Viewport|Scissor)Array|(able|Func|Equation|Separate|Mask)i([A-Z]*$))/;

/** What must happen to the record before a call of the function `name`. */
function effectOf(name: string): (known: State) => void {
  if (HARMLESS.test(name)) return () => {};
  if (/^gl(Program)?Uniform/.test(name)) {
    return () => {
      uniformCalls[0]++;
      uniformCalls[1]++;
    };
  }
  if (/Delete|Commands|List|ActiveStencilFace/.test(name)) return forgetState;
  const indexed = INDEXED.test(name);
  return (known) => {
    known.forgetAll();
    known.indexedSettings ||= indexed;
  };
}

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
  const updateRecord = effectOf(name);
  return (...parameters) => {
    const native = ready[0] ?? bind(0);
    if (parameters.length !== types.length) {
      throw new TypeError(
        `gl.${call} takes ${types.length} argument${
          types.length === 1 ? "" : "s"
        }, not ${parameters.length}.`,
      );
    }
    updateRecord(state!);
    return native(...parameters) as Deno.FromNativeResultType<R>;
  };
}
