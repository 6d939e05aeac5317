/** What GLSL's binary operators do to scalars, and how tightly each binds. */

/** Higher binds tighter. 0 for what is not a binary operator. */
export function precedenceOf(operator: string): number {
  // deno-fmt-ignore
  switch (operator) {
    case "*": case "/": case "%": return 11;
    case "+": case "-": return 10;
    case "<<": case ">>": return 9;
    case "<": case ">": case "<=": case ">=": return 8;
    case "==": case "!=": return 7;
    case "&": return 6;
    case "^": return 5;
    case "|": return 4;
    case "&&": return 3;
    case "^^": return 2;
    case "||": return 1;
    default: return 0;
  }
}

/**
 * The operator's result, before it is rounded or wrapped to its type. Booleans are 0 and 1.
 *
 * @param base The left operand's scalar type.
 */
export function applyOperator(operator: string, a: number, b: number, base: string): number {
  // deno-fmt-ignore
  switch (operator) {
    case "+": return a + b;
    case "-": return a - b;
    case "*": return base === "float" ? a * b : Math.imul(a, b);
    case "/": return a / b;
    case "%": return a % b;
    case "<<": return a << b;
    case ">>": return base === "uint" ? a >>> b : a >> b;
    case "&": return a & b;
    case "^": return a ^ b;
    case "|": return a | b;
    case "<": return +(a < b);
    case ">": return +(a > b);
    case "<=": return +(a <= b);
    case ">=": return +(a >= b);
    case "==": return +(a === b);
    case "&&": return +(a !== 0 && b !== 0);
    case "||": return +(a !== 0 || b !== 0);
    default: return +(a !== b); // != and ^^
  }
}
