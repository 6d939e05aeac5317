/** Checks how a shader's functions call each other. */
import { fail, LIMITS } from "../errors.ts";
import type { UserFunction } from "./unit.ts";

/** A function's cost with its calls inlined. */
interface Cost {
  depth: number;
  tokens: number;
}

/**
 * Fails on recursion anywhere, and if `main` needs a function that has no body or is too costly.
 *
 * @returns The functions that `main` needs, itself included.
 */
export function checkCalls(main: UserFunction, all: UserFunction[]): Set<UserFunction> {
  /** Null while a function's own calls are being followed. */
  const costs = new Map<UserFunction, Cost | null>();

  function visit(caller: UserFunction, level: number): Cost {
    const { name, line } = caller;
    const known = costs.get(caller);
    if (known === null) fail(line, `'${name}' : GLSL allows no recursion`);
    if (level + (known?.depth ?? 1) > LIMITS.nesting) {
      fail(line, `'${name}' : function calls nest more than ${LIMITS.nesting} deep`);
    }
    if (known) return known;
    costs.set(caller, null);
    const cost = { depth: 1, tokens: caller.tokens };
    for (const callee of caller.calls) {
      const { depth, tokens } = visit(callee, level + 1);
      cost.depth = Math.max(cost.depth, depth + 1);
      cost.tokens += tokens;
    }
    costs.set(caller, cost);
    return cost;
  }

  if (visit(main, 0).tokens > LIMITS.inlinedTokens) {
    fail(main.line, `'main' : over ${LIMITS.inlinedTokens} tokens once its calls are inlined`);
  }
  const needed = new Set(costs.keys());
  for (const { defined, name, line } of needed) {
    if (!defined) fail(line, `'${name}' : the function is called but has no body`);
  }
  for (const other of all) visit(other, 0);
  return needed;
}
