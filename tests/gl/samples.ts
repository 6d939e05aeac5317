// Arguments that pass the checks, for any function of the registry.
import * as gl from "../../gl/compat/mod.ts";
import { argumentsOf } from "../../scripts/gl/functions.ts";
import { parseRegistry, PINNED } from "../../scripts/gl/registry.ts";
import { callName } from "../../scripts/gl/scalars.ts";

/** A value with which the function has something to read or write. */
function number({ name: call }, { name }) {
  if (name === "type") return gl.UNSIGNED_BYTE;
  if (name === "stride" && call.includes("Indirect")) return 0;
  if (name === "format") return gl.RGBA;
  if (name === "map") return gl.PIXEL_MAP_I_TO_I;
  if (name === "target" && call.startsWith("MapBuffer")) return gl.ARRAY_BUFFER;
  if (name === "target") return /Map[12]?[dfi]v?$/.test(call) ? gl.MAP1_VERTEX_3 : gl.TEXTURE_2D;
  return name === "level" ? 0 : 2;
}

/** The array that suits a declared type. */
export const classOf = (type) => globalThis[/\w+\dArray/.exec(type)?.[0] ?? "Uint8Array"];

function goodValue(command, parameter, { type }) {
  if (type.startsWith("Sync")) return gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (type === "number" && parameter.name === "indirect") return 0;
  if (type.includes("number[]")) return [0, 0];
  if (type === "boolean") return false;
  if (type.includes("string")) return type.includes("[]") ? ["ab", "cd"] : "ab";
  return parameter.type.includes("*") ? new (classOf(type))(256) : number(command, parameter);
}

/** Each function with its name in `gl`, its parameters' declared types, and `sample()` arguments. */
export const commands = parseRegistry(Deno.readTextFileSync(PINNED)).commands
  .filter(({ name }) => name !== "DebugMessageCallback")
  .map((command) => {
    const declared = argumentsOf(command);
    return {
      ...command,
      call: callName(command),
      declared,
      sample: () => command.parameters.map((it, i) => goodValue(command, it, declared[i])),
    };
  });
