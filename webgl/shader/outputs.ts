/** A fragment shader's colour outputs: their locations, and the built-in ones of GLSL ES 1.00. */
import { fail } from "./errors.ts";
import type { VariableSymbol } from "./language/variables.ts";
import type { Unit } from "./parser/unit.ts";

/** A built-in that a GLSL ES 1.00 shader writes colours to, and how many draw buffers it fills. */
export interface ColorOutput {
  variable: VariableSymbol;
  count: number;
}

/** Fails unless the outputs that a fragment shader declares have places of their own. */
export function checkOutputLocations(unit: Unit): void {
  const outputs = unit.shared.filter(({ storage }) => storage === "output");
  const taken: string[][] = [[], []];
  for (const { name, location, secondary, type, line } of outputs) {
    if (location < 0 && outputs.length > 1) {
      fail(line, `'${name}' : with several outputs, each needs layout(location = ...)`);
    }
    const most = secondary ? 1 : unit.options.limits.maxDrawBuffers;
    const owners = taken[+secondary];
    const first = Math.max(location, 0);
    for (let at = first; at < first + (type.length || 1); at++) {
      if (at >= most) {
        const kind = secondary ? "dual-source draw buffers" : "draw buffers";
        fail(line, `'${name}' : needs location ${at}, and there are ${most} ${kind}`);
      }
      if (owners[at]) fail(line, `'${name}' : location ${at} belongs to '${owners[at]}'`);
      owners[at] = name;
    }
  }
}

/** The built-in colour outputs that the shader uses. */
export function colorOutputs(unit: Unit): ColorOutput[] {
  const used = (...names: string[]) =>
    names.flatMap((name) => unit.builtIns.get(name) ?? []).filter((variable) => variable.used);
  const singles = used("gl_FragColor", "gl_SecondaryFragColorEXT");
  const arrays = used("gl_FragData", "gl_SecondaryFragDataEXT");
  if (singles.length > 0 && arrays.length > 0) {
    fail(unit.token.line, `a shader cannot use both ${singles[0].name} and ${arrays[0].name}`);
  }
  const many = unit.source.extensions.has("GL_EXT_draw_buffers");
  return [...singles, ...arrays].map((variable) => (
    { variable, count: many && !variable.secondary ? unit.options.limits.maxDrawBuffers : 1 }
  ));
}

/**
 * The shader writes to a plain global, which unlike an output may have a variable index.
 *
 * @returns The declarations of both, and the statements that copy one to the other.
 */
export function colorCode({ variable, count }: ColorOutput): [string, string] {
  const { code, type, secondary } = variable;
  const layout = `layout(location = 0${secondary ? ", index = 1" : ""})`;
  let copies = "";
  for (let i = 0; i < count; i++) {
    copies += `${code}Out[${i}] = ${type.element ? `${code}[${i}]` : code};\n`;
  }
  return [`${type.code} ${code};\n${layout} out vec4 ${code}Out[${count}];\n`, copies];
}
