// Writes gl/generated/driver.js: the GL functions that the checks themselves call, by name.
import { argumentsOf, tableRow } from "./functions.ts";
import type { Command } from "./registry.ts";
import { driverCallsInUse } from "./runtime.ts";
import { callName } from "./scalars.ts";

const PARAMETER_TYPES: Record<string, string> = { m: "ArrayBufferView", Q: "bigint" };
const RESULT_TYPES: Record<string, string> = { "void": "void", "void *": "Deno.PointerValue" };

/** The module's code and declarations. Its functions check nothing and throw no GL error. */
export function emitDriver(commands: Command[]): { code: string; types: string } {
  const used = driverCallsInUse();
  const [rows, code, types]: string[][] = [[], [], []];
  for (const command of commands.filter((it) => used.includes(callName(it)))) {
    const letters = argumentsOf(command).map(({ letter }) => letter);
    const names = command.parameters.map(({ name }) => name);
    const typed = names.map((name, i) => `${name}: ${PARAMETER_TYPES[letters[i]] ?? "number"}`);
    const index = rows.push(tableRow(command, letters)) - 1;
    const start = `export function ${callName(command)}`;
    code.push(`${start}(${names}) { return (ready[${index}] ?? bind(${index}))(${names}); }`);
    types.push(`/** \`gl${command.name}\`, with no check. */
      ${start}(${typed}): ${RESULT_TYPES[command.result] ?? "number"};`);
  }
  return {
    code: `import { Table } from "../dispatch.ts";\n
      const { ready, bind } = new Table("internal", ${JSON.stringify(rows)});\n
      ${code.join("\n\n")}`,
    types: types.join("\n"),
  };
}
