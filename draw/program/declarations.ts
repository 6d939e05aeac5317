// What a program's source declares, where reflection will not tell: a driver leaves out what does
// not affect the output, and cuts an array short after the last element that the shader reads.
//
// Types and lengths can come from macros and constant expressions, so this asks the compiler, by
// giving it the source again with a few lines added. That happens only when the answer is needed.
import { gl } from "../../gl/namespace.js";
import { activeAttributes, type Variable } from "./reflection.ts";
import { compiles, link, type Stages } from "./shader.ts";
import { ShaderError } from "./shader_error.ts";
import { mentions, StageText } from "./shader_source.ts";

/** More than any driver allows in an array of uniforms. */
const LONGEST = 2 ** 24;

/** Answers questions about the source of one program, and remembers the answers. */
export class Declarations {
  readonly #stages: Stages;
  readonly #lengths = new Map<string, number>();
  readonly #attributes = new Map<string, Variable | undefined>();

  constructor(stages: Stages) {
    this.#stages = stages;
  }

  /** Whether some stage has `name` as a word outside its comments. */
  mentions(name: string): boolean {
    return this.#stages.values().some(({ code }) => mentions(code, name));
  }

  /** Whether `name` looks like a uniform or a block, be it only under an `#if` that is false. */
  hasUniform(name: string): boolean {
    if (!this.mentions(name)) return false;
    const declaration = new RegExp(`\\b(uniform|buffer)\\b[^;{]*\\b${name}\\b`);
    // Where a macro declares uniforms, any word may be one.
    const byMacro = /#\s*define\b.*\buniform\b/;
    return this.#stages.values().some(({ code }) => declaration.test(code) || byMacro.test(code));
  }

  /**
   * The length with which an array is declared, or `Infinity` if the compiler will not say.
   *
   * @param path As GLSL spells it, such as `"lamps[0].weights"`.
   * @param active The length that reflection gave.
   */
  arrayLength(path: string, active: number): number {
    // The arrays inside the elements of an outer array are all equally long.
    const first = path.replace(/\[\d+\]/g, "[0]");
    if (!this.#lengths.has(first)) this.#lengths.set(first, this.#measure(first, active));
    return this.#lengths.get(first)!;
  }

  #measure(path: string, active: number): number {
    for (const [stage, text] of this.#stages) {
      if (!mentions(text.code, path.replace(/\W.*/, ""))) continue;
      const source = text.forDriver();
      const atMost = (length: number) =>
        compiles(
          stage,
          `${source}\nstruct GlazierProbe { bool fits[${path}.length() <= ${length} ? 1 : -1]; };`,
        );
      if (atMost(active)) return active;
      if (!atMost(LONGEST)) continue;
      let tooShort = active, enough = 2 * active;
      while (!atMost(enough)) [tooShort, enough] = [enough, 2 * enough];
      while (enough - tooShort > 1) {
        const middle = (tooShort + enough) >> 1;
        if (atMost(middle)) enough = middle;
        else tooShort = middle;
      }
      return enough;
    }
    return Infinity;
  }

  /** An attribute that the compiler dropped, or `undefined` if there is none of that name. */
  droppedAttribute(name: string): Variable | undefined {
    const vertex = this.#stages.get("vertex");
    if (vertex === undefined || !mentions(vertex.code, name)) return undefined;
    if (!this.#attributes.has(name)) {
      const attribute = attributeIfRead(vertex, name, name) ??
        attributeIfRead(vertex, name, `${name}[${name}.length() - 1]`);
      this.#attributes.set(name, attribute);
    }
    return this.#attributes.get(name);
  }
}

/** Reflects the attribute `name` of a vertex shader whose new `main` reads `expression`. */
function attributeIfRead(
  vertex: StageText,
  name: string,
  expression: string,
): Variable | undefined {
  const text = new StageText("new VertexArray", "vertex", [
    "#define main glazierFormerMain",
    vertex.forDriver(),
    `#undef main\nvoid main() { gl_Position = vec4(float(${expression})); }`,
  ]);
  const program = gl.createProgram();
  try {
    link(program, new Map([["vertex", text]]));
    return activeAttributes(program).find((attribute) => attribute.name === name);
  } catch (error) {
    if (error instanceof ShaderError) return undefined;
    throw error;
  } finally {
    gl.deleteProgram(program);
  }
}
