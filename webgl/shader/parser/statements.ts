/** The statements of a function's body. */
import { fail } from "../errors.ts";
import { literal } from "../language/constants.ts";
import { FLOAT, INT, sameType, type Type, UINT, VOID } from "../language/types.ts";
import type { VariableSymbol } from "../language/variables.ts";
import type { Token } from "../source/scanner.ts";
import { type Declared, declarePrivate, parseVariables } from "./declarations.ts";
import { parseExpression } from "./expressions.ts";
import { type Expression, reference, requireBoolean } from "./operations.ts";
import {
  parseDefaultPrecision,
  parseQualifiers,
  parseSpecifier,
  startsDeclaration,
} from "./specifiers.ts";
import type { Unit } from "./unit.ts";

/** Reads and writes the body of one function. Every branch and loop is written with braces. */
export class BodyParser {
  /** Whether there is a `return` anywhere. */
  hasReturn = false;
  readonly #unit: Unit;
  readonly #result: Type;
  #loops = 0;
  #switches = 0;

  constructor(unit: Unit, result: Type) {
    this.#unit = unit;
    this.#result = result;
  }

  /**
   * Reads statements in braces, in the current scope, and writes them without the braces.
   *
   * @returns Whether the last of them is a `return`.
   */
  parseBraces(): boolean {
    const unit = this.#unit;
    let returns = false;
    unit.expect("{");
    while (!unit.accept("}")) {
      returns = unit.at("return");
      this.#statement();
    }
    return returns;
  }

  #statement(): void {
    const unit = this.#unit;
    unit.enter();
    switch (unit.token.text) {
      case "{":
        this.#scopedBody();
        break;
      case "if":
        this.#if();
        break;
      case "for":
        this.#for();
        break;
      case "while":
        this.#while();
        break;
      case "do":
        this.#do();
        break;
      case "switch":
        this.#switch();
        break;
      case "return":
        this.#return();
        break;
      case "break":
      case "continue":
      case "discard":
        this.#jump();
        break;
      default:
        this.#simpleStatement();
    }
    unit.leave();
  }

  /** A declaration, an expression or nothing, with its semicolon. */
  #simpleStatement(): Declared[] | undefined {
    const unit = this.#unit;
    const { line } = unit.token;
    if (unit.at("precision")) parseDefaultPrecision(unit);
    else if (startsDeclaration(unit)) {
      return parseVariables(unit, parseQualifiers(unit), parseSpecifier(unit));
    } else if (!unit.accept(";")) {
      const expression = parseExpression(unit);
      unit.expect(";");
      unit.write(line, codeForEffect(expression, line) + ";");
    }
  }

  /** A statement that shares the current scope, as a loop's body shares its header's. */
  #body(): void {
    const unit = this.#unit;
    unit.write(unit.token.line, "{");
    if (unit.at("{")) this.parseBraces();
    else this.#statement();
    unit.output += "}";
  }

  #scopedBody(): void {
    this.#unit.openScope();
    this.#body();
    this.#unit.closeScope();
  }

  #bracketedCondition(keyword: Token): string {
    const unit = this.#unit;
    unit.expect("(");
    const condition = parseExpression(unit);
    requireBoolean(condition, keyword);
    unit.expect(")");
    return condition.code;
  }

  #if(): void {
    const unit = this.#unit;
    const keyword = unit.take();
    unit.write(keyword.line, `if (${this.#bracketedCondition(keyword)})`);
    this.#scopedBody();
    if (!unit.accept("else")) return;
    unit.output += " else";
    if (unit.at("if")) this.#statement();
    else this.#scopedBody();
  }

  /** The condition of a `for` or a `while`, which may declare a variable. */
  #loopCondition(keyword: Token): Expression {
    const unit = this.#unit;
    let condition: Expression;
    if (startsDeclaration(unit)) {
      const specifier = parseSpecifier(unit);
      const name = unit.takeNewName();
      if (!unit.at("=")) unit.unexpected("'='");
      const { variable, initializer } = declarePrivate(
        unit,
        name,
        specifier.type,
        false,
        specifier,
      );
      unit.write(name.line, `bool ${variable.code};`);
      condition = reference(variable);
      condition.code += ` = ${initializer!.code}`;
    } else condition = parseExpression(unit);
    requireBoolean(condition, keyword);
    return condition;
  }

  /** A loop's header may declare things, which are written before it, inside braces of its own. */
  #openLoop(keyword: Token): void {
    this.#unit.expect("(");
    this.#unit.openScope();
    this.#unit.write(keyword.line, "{");
  }

  #closeLoop(keyword: Token, header: string): void {
    const unit = this.#unit;
    unit.expect(")");
    unit.write(keyword.line, header);
    this.#loops++;
    this.#body();
    this.#loops--;
    unit.output += "}";
    unit.closeScope();
  }

  #for(): void {
    const unit = this.#unit;
    const keyword = unit.take();
    this.#openLoop(keyword);
    const declared = this.#simpleStatement();
    const condition = unit.at(";") ? null : this.#loopCondition(keyword);
    unit.expect(";");
    const step = unit.at(")") ? null : parseExpression(unit);
    if (unit.version === 100) {
      const index = requireCountedLoop(keyword.line, declared, condition, step);
      index.isLoopIndex = true;
      index.readOnlyAs = "the index of this loop";
    }
    this.#closeLoop(
      keyword,
      `for (; ${condition?.code ?? ""}; ${step ? codeForEffect(step, keyword.line) : ""})`,
    );
  }

  #while(): void {
    const keyword = this.#unit.take();
    this.#unit.require300(keyword, "loop but 'for' in WebGL");
    this.#openLoop(keyword);
    this.#closeLoop(keyword, `while (${this.#loopCondition(keyword).code})`);
  }

  #do(): void {
    const unit = this.#unit;
    const keyword = unit.take();
    unit.require300(keyword, "loop but 'for' in WebGL");
    unit.write(keyword.line, "do");
    this.#loops++;
    this.#scopedBody();
    this.#loops--;
    const { line } = unit.token;
    unit.expect("while");
    unit.write(line, `while (${this.#bracketedCondition(keyword)});`);
    unit.expect(";");
  }

  #switch(): void {
    const unit = this.#unit;
    const keyword = unit.take();
    unit.require300(keyword, "such statement");
    unit.expect("(");
    const { type, code } = parseExpression(unit);
    if (type !== INT && type !== UINT) {
      fail(keyword.line, `'switch' : needs an int or a uint, not ${type.name}`);
    }
    unit.expect(")");
    unit.expect("{");
    if (unit.accept("}")) return unit.write(keyword.line, code + ";");
    if (!unit.at("case") && !unit.at("default")) unit.unexpected("'case' or 'default'");

    unit.write(keyword.line, `switch (${code}) {`);
    unit.openScope();
    this.#switches++;
    const labels = new Set<string>();
    while (!unit.accept("}")) {
      if (unit.at("case") || unit.at("default")) this.#label(type, labels);
      else this.#statement();
    }
    this.#switches--;
    unit.closeScope();
    // The last label's statements may have come to nothing, and a label cannot stand last.
    unit.output += " break; }";
  }

  #label(type: Type, earlier: Set<string>): void {
    const unit = this.#unit;
    const { text, line } = unit.take();
    let label = text;
    if (text === "case") {
      const { type: given, value } = parseExpression(unit);
      if (!value || given !== type) {
        fail(line, `'case' : the label must be a constant ${type.name}`);
      }
      label += " " + literal(type, value);
    }
    unit.expect(":");
    if (earlier.has(label)) fail(line, `'${label}' : the switch has this label already`);
    if (unit.at("}")) fail(line, `'${label}' : a statement must follow the last label`);
    earlier.add(label);
    unit.write(line, label + ":");
  }

  #return(): void {
    const unit = this.#unit;
    const { line } = unit.take();
    const value = unit.at(";") ? null : parseExpression(unit);
    if (value && this.#result === VOID) fail(line, "'return' : a void function returns no value");
    if (!sameType(value?.type ?? VOID, this.#result)) {
      const given = value?.type.name ?? "nothing";
      fail(line, `'return' : the function must return ${this.#result.name}, not ${given}`);
    }
    unit.expect(";");
    unit.write(line, value ? `return ${value.code};` : "return;");
    this.hasReturn = true;
  }

  #jump(): void {
    const unit = this.#unit;
    const { text, line } = unit.take();
    if (text === "discard") {
      if (unit.stage === "vertex") fail(line, "'discard' : allowed only in a fragment shader");
    } else if (this.#loops === 0 && (text === "continue" || this.#switches === 0)) {
      fail(line, `'${text}' : allowed only in a loop${text === "break" ? " or a switch" : ""}`);
    }
    unit.expect(";");
    unit.write(line, text + ";");
  }
}

/** The code of an expression whose value is dropped. Drivers refuse a bare sampler. */
function codeForEffect({ type, code }: Expression, line: number): string {
  if ((type.element ?? type).base === "block") {
    fail(line, `'${type.name}' : a block is not a value`);
  }
  return type.hasSampler ? "" : code;
}

/**
 * Fails unless a loop has the one form that Appendix A of GLSL ES 1.00 guarantees, in which the
 * number of turns is known beforehand.
 *
 * @returns The loop's index.
 */
function requireCountedLoop(
  line: number,
  declared: Declared[] | undefined,
  condition: Expression | null,
  step: Expression | null,
): VariableSymbol {
  const index = declared?.length === 1 && declared[0].initializer?.value && declared[0].variable;
  if (!index || index.storage !== "local" || (index.type !== INT && index.type !== FLOAT)) {
    fail(line, "'for' : must start by declaring one int or float with a constant value");
  }
  const appliesToIndex = (expression: Expression | null, operators: string[]) =>
    expression && operators.includes(expression.operator) &&
    expression.left!.variable === index && (!expression.right || expression.right.value);
  if (!appliesToIndex(condition, ["<", "<=", ">", ">=", "==", "!="])) {
    fail(line, `'for' : the condition must compare '${index.name}' with a constant`);
  }
  if (!appliesToIndex(step, ["++", "--", "+=", "-="])) {
    fail(line, `'for' : the step must add a constant to '${index.name}', or subtract one`);
  }
  return index;
}
