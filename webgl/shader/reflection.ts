/** Describes a parsed shader's inputs, outputs, uniforms and blocks. */
import type { Block, CompiledShader, Variable } from "./interface.ts";
import { arrayType, type Field, type Type } from "./language/types.ts";
import type { Storage, VariableSymbol } from "./language/variables.ts";
import type { ColorOutput } from "./outputs.ts";
import type { Unit } from "./parser/unit.ts";

type Reflection = Pick<
  CompiledShader,
  "inputs" | "outputs" | "uniforms" | "blocks" | "invariantBuiltIns" | "usesDrawId"
>;

export function reflect(unit: Unit, colors: ColorOutput[]): Reflection {
  /** Every use of a struct shares one list, or nested structs would multiply. */
  const fieldLists = new Map<Type, Variable[]>();

  function fieldsOf(type: Type): Variable[] {
    if (!type.fields) return [];
    let list = fieldLists.get(type);
    if (!list) fieldLists.set(type, list = Array.from(type.fields.values(), (f) => describe(f)));
    return list;
  }

  function describe(source: Field | VariableSymbol, type = source.type): Variable {
    const item = type.element ?? type;
    const symbol = "kind" in source ? source : undefined;
    return {
      name: source.name,
      type: item.glType,
      typeName: item.name,
      base: item.base as Variable["base"],
      columns: item.columns,
      rows: item.rows,
      arraySize: type.length,
      fields: fieldsOf(item),
      used: symbol?.used ?? true,
      location: symbol?.location ?? -1,
      precision: source.precision,
      interpolation: symbol?.interpolation ?? "",
      secondary: symbol?.secondary ?? false,
      invariant: symbol?.invariant ?? false,
      rowMajor: "rowMajor" in source && source.rowMajor,
    };
  }

  const stored = (storage: Storage) =>
    unit.shared.filter((variable) => variable.storage === storage).map((v) => describe(v));
  const outputs = stored("output");
  for (const { variable, count } of colors) {
    const broadcasts = count > 1 && !variable.type.element;
    outputs.push(describe(variable, broadcasts ? arrayType(variable.type, count) : variable.type));
  }
  if (unit.stage === "fragment") {
    for (const output of outputs) output.location = Math.max(output.location, 0);
  }
  return {
    inputs: stored("input"),
    outputs,
    uniforms: stored("uniform"),
    blocks: unit.blocks.map(({ type, instanceName, arraySize, rowMajor }): Block => (
      { name: type.name, instanceName, arraySize, rowMajor, fields: fieldsOf(type) }
    )),
    invariantBuiltIns: [...unit.builtIns.values()].filter((v) => v.invariant).map((v) => v.name),
    usesDrawId: unit.builtIns.has("gl_DrawID"),
  };
}
