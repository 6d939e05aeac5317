/**
 * The rules for linking two shaders. A driver cannot apply them: some are WebGL's own, desktop
 * GLSL lacks others, and the translation has removed what the rest compare.
 */
import type { Block, CompiledShader, ShaderLimits, Variable } from "../interface.ts";
import { fitsInVectors } from "./packing.ts";

/** What a link depends on besides its shaders. */
export interface LinkOptions {
  limits: ShaderLimits;
  /** The locations from `bindAttribLocation`, by the user's names. */
  bindings: ReadonlyMap<string, number>;
}

/** Nothing if the driver may go on to link these shaders, or else the program's info log. */
export function checkLink(
  vertex: CompiledShader,
  fragment: CompiledShader,
  { limits, bindings }: LinkOptions,
): string {
  const problem = shaderProblem(vertex, fragment) ||
    attributeProblem(vertex, limits.maxVertexAttribs, bindings) ||
    varyingProblem(vertex, fragment, limits.maxVaryingVectors) ||
    invarianceProblem(vertex, fragment) ||
    uniformProblem(vertex, fragment) ||
    blockProblem(vertex, fragment) ||
    uniformRoomProblem(vertex, limits.maxVertexUniformVectors) ||
    uniformRoomProblem(fragment, limits.maxFragmentUniformVectors);
  return problem ? `ERROR: ${problem}\n` : "";
}

type Problem = string | undefined;

function byName<T extends { name: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

function shaderProblem(vertex: CompiledShader, fragment: CompiledShader): Problem {
  for (const { ok, stage } of [vertex, fragment]) {
    if (!ok) return `the ${stage} shader did not compile`;
  }
  if (vertex.version !== fragment.version) {
    return `the vertex shader has version ${vertex.version}, the fragment shader ${fragment.version}`;
  }
}

function attributeProblem(
  { inputs, version }: CompiledShader,
  count: number,
  bindings: ReadonlyMap<string, number>,
): Problem {
  const taken: string[] = [];
  let needed = 0;
  for (const { name, used, location, columns } of inputs) {
    if (used) needed += columns;
    const first = location >= 0 ? location : bindings.get(name);
    if (first === undefined || (!used && version === 100)) continue;
    for (let at = first; at < first + columns; at++) {
      if (at >= count) return `attribute '${name}' needs location ${at}, and there are ${count}`;
      if (taken[at]) return `attributes '${taken[at]}' and '${name}' both have location ${at}`;
      taken[at] = name;
    }
  }
  if (needed > count) return `the attributes need ${needed} locations, and there are ${count}`;
}

/** Compares declarations of one name in the two shaders. */
class Comparer {
  /** The structs already found to be alike, which nested structs would bring up again and again. */
  readonly #alike = new Map<readonly Variable[], readonly Variable[]>();

  /** What differs, such as "type" or "member 'a', in its precision", if anything does. */
  difference(a: Variable, b: Variable, withPrecision: boolean): Problem {
    if (a.typeName !== b.typeName) return `type (${a.typeName} and ${b.typeName})`;
    if (a.arraySize !== b.arraySize) return `array size (${a.arraySize} and ${b.arraySize})`;
    if (withPrecision && a.precision !== b.precision) {
      return `precision (${a.precision} and ${b.precision})`;
    }
    if (a.rowMajor !== b.rowMajor) return "matrix order";
    return this.fieldDifference(a.fields, b.fields, withPrecision);
  }

  fieldDifference(a: readonly Variable[], b: readonly Variable[], withPrecision: boolean): Problem {
    if (a.length !== b.length) return "number of members";
    if (a.length === 0 || this.#alike.get(a) === b) return;
    for (let i = 0; i < a.length; i++) {
      if (a[i].name !== b[i].name) return `members ('${a[i].name}' and '${b[i].name}')`;
      const difference = this.difference(a[i], b[i], withPrecision);
      if (difference) return `member '${a[i].name}', in its ${difference}`;
    }
    this.#alike.set(a, b);
  }
}

function varyingProblem(
  vertex: CompiledShader,
  fragment: CompiledShader,
  vectors: number,
): Problem {
  const outputs = byName(vertex.outputs);
  const comparer = new Comparer();
  for (const input of fragment.inputs) {
    const output = outputs.get(input.name);
    if (!output) {
      if (input.used) return `varying '${input.name}' is not declared in the vertex shader`;
      continue;
    }
    const difference = comparer.difference(output, input, false) ||
      (output.interpolation !== input.interpolation && "interpolation") ||
      (vertex.version === 100 && output.invariant !== input.invariant && "invariance");
    if (difference) {
      return `varying '${input.name}' differs between the shaders in its ${difference}`;
    }
  }
  if (!fitsInVectors(fragment.inputs.filter(({ used }) => used), vectors)) {
    return `the varyings do not fit in MAX_VARYING_VECTORS (${vectors})`;
  }
}

function invarianceProblem(vertex: CompiledShader, fragment: CompiledShader): Problem {
  for (
    const [input, output] of [["gl_FragCoord", "gl_Position"], ["gl_PointCoord", "gl_PointSize"]]
  ) {
    if (fragment.invariantBuiltIns.includes(input) && !vertex.invariantBuiltIns.includes(output)) {
      return `${input} can be invariant only if ${output} is`;
    }
  }
}

function uniformProblem(vertex: CompiledShader, fragment: CompiledShader): Problem {
  const others = byName(vertex.uniforms);
  const comparer = new Comparer();
  for (const uniform of fragment.uniforms) {
    const other = others.get(uniform.name);
    // Browsers overlook the precision of a uniform that one shader only declares.
    const difference = other && comparer.difference(other, uniform, other.used && uniform.used);
    if (difference) {
      return `uniform '${uniform.name}' differs between the shaders in its ${difference}`;
    }
  }
}

function blockProblem(vertex: CompiledShader, fragment: CompiledShader): Problem {
  const others = byName(vertex.blocks);
  const comparer = new Comparer();
  for (const block of fragment.blocks) {
    const other = others.get(block.name);
    if (!other) continue;
    const difference = (other.arraySize !== block.arraySize && "array size") ||
      (!other.instanceName !== !block.instanceName && "having an instance name") ||
      (other.rowMajor !== block.rowMajor && "matrix order") ||
      comparer.fieldDifference(other.fields, block.fields, true);
    if (difference) return `block '${block.name}' differs between the shaders in its ${difference}`;
  }

  // The members of a block with no instance name share the uniforms' one set of names.
  const homes = new Map<string, Block | null>();
  for (const { uniforms, blocks } of [vertex, fragment]) {
    for (const block of [null, ...blocks.filter(({ instanceName }) => !instanceName)]) {
      for (const { name } of block?.fields ?? uniforms) {
        if (homes.has(name) && homes.get(name)?.name !== block?.name) {
          return `uniform '${name}' is not in the same block in both shaders`;
        }
        homes.set(name, block);
      }
    }
  }
}

function uniformRoomProblem({ uniforms, stage }: CompiledShader, vectors: number): Problem {
  if (!fitsInVectors(uniforms.filter(({ used }) => used), vectors)) {
    return `the uniforms do not fit in MAX_${stage.toUpperCase()}_UNIFORM_VECTORS (${vectors})`;
  }
}
