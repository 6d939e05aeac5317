// Turns a driver's log into an error that quotes the source and names the likely cause.
import type { ShaderStage, Stages } from "./shader.ts";
import { mentions, type SourceLine, type StageText } from "./shader_source.ts";

/** A shader did not compile, or a program did not link. The message quotes the source. */
export class ShaderError extends Error {
  /** The stage that did not compile, or `"link"`. */
  readonly stage: ShaderStage | "link";
  /** What the driver said. */
  readonly log: string;
  /** The line of the first compile error, counted from 1, or `null` if the log names none. */
  readonly line: number | null;
  /**
   * The source that holds that line: the name that it was given, or else its place, such as
   * `"fragment"` or `"fragment[1]"`. It is `null` if that is not known.
   */
  source: string | null = null;

  /** Programs throw these; there is seldom a reason to make one. */
  constructor(message: string, stage: ShaderStage | "link", log: string, line: number | null) {
    super(message);
    this.name = "ShaderError";
    this.stage = stage;
    this.log = log;
    this.line = line;
  }
}

/** How an entry of a log starts: `0:7(3):` (Mesa), `0(7) :` (NVIDIA), `ERROR: 0:7:` (others). */
const PLACE = /^((?:ERROR|WARNING): *)?(?:\d+|"[^"\n]*")(?::(\d+)|\((\d+)\))/;
const LINE_DIRECTIVE = /^[ \t]*#[ \t]*line\b/;
const MOST_QUOTES = 5;

/** The line that each error of a log names, or 0 where it names none. */
export function errorLines(log: string): number[] {
  return log.split("\n").filter((entry) => /\berror\b/i.test(entry)).map((entry) => {
    const place = PLACE.exec(entry);
    return Number(place?.[2] ?? place?.[3] ?? 0);
  });
}

/**
 * The error for a stage that did not compile.
 *
 * @param recompile Gives the log of another text of the same stage.
 */
export function compileError(
  call: string,
  stage: ShaderStage,
  text: StageText,
  log: string,
  recompile: (source: string) => string,
): ShaderError {
  // After `#line`, the log's numbers are the ones that the user wants to see, but they no longer
  // say where the text is. A second log, of the text without those directives, does.
  const code = text.code.split("\n");
  const firstDirective = code.findIndex((line) => LINE_DIRECTIVE.test(line));
  const reported = errorLines(log);
  const actual = firstDirective < 0 ? reported : errorLines(recompile(
    text.forDriver().split("\n").map((line, i) => LINE_DIRECTIVE.test(code[i]) ? "" : line)
      .join("\n"),
  ));
  const faulty = actual.length !== reported.length ? [] : actual.flatMap((number, i) => {
    const line = text.lines[number - 1];
    if (line === undefined) return [];
    return firstDirective >= 0 && number > firstDirective ? { ...line, number: reported[i] } : line;
  });
  const error = new ShaderError(
    [
      `${call}: the ${stage} shader did not compile:`,
      text.joined && firstDirective < 0 ? withSourceNames(log, text) : log,
      ...[...new Set(faulty.map(quote))].slice(0, MOST_QUOTES),
      ...likelyCauses(stage, text),
    ].join("\n"),
    stage,
    log,
    faulty[0]?.number ?? reported.find(Boolean) ?? null,
  );
  error.source = faulty[0]?.source ?? null;
  return error;
}

/** A log counts lines through all the sources of a stage. This gives each its own name and lines. */
function withSourceNames(log: string, { lines }: StageText): string {
  return log.replace(new RegExp(PLACE, "gm"), (place, severity = "", one, other) => {
    const line = lines[Number(one ?? other) - 1];
    return line ? `${severity}${line.source}:${line.number}` : place;
  });
}

/** A linker's log has no line numbers, so this quotes where the names in it first stand. */
export function linkError(call: string, stages: Stages, log: string): ShaderError {
  const names = new Set(Array.from(log.matchAll(/[`'"](\w+)['"]/g), (match) => match[1]));
  // Every sound stage has one, so its line would explain nothing.
  names.delete("main");
  const notes = new Set<string>();
  for (const [stage, text] of stages) {
    const code = text.code.split("\n");
    for (const name of names) {
      const index = code.findIndex((line) => mentions(line, name));
      if (index >= 0) notes.add(quote(text.lines[index]));
    }
    for (const cause of likelyCauses(stage, text)) notes.add(cause);
  }
  const heading = `${call}: the ${[...stages.keys()].join(" and ")} shaders did not link:`;
  return new ShaderError([heading, log, ...notes].join("\n"), "link", log, null);
}

/** The mistakes that drivers report as something else. */
function likelyCauses(stage: ShaderStage, { code, lines, version }: StageText): string[] {
  const causes: string[] = [];
  // Spaces of every kind are made plain for the driver.
  const foreign = /[^\s!-~]/u.exec(code);
  if (foreign !== null) {
    const { source, number } = lines[code.slice(0, foreign.index).split("\n").length - 1];
    const hex = foreign[0].codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    const advice = hex === "FFFD" ? "Save the file as UTF-8." : "Type that part again.";
    causes.push(
      `${source}:${number} has the character U+${hex}, and outside comments GLSL takes only ` +
        `printable ASCII. ${advice}`,
    );
  }
  if (version === null) {
    causes.push(
      /^\s*#\s*version\b/m.test(code)
        ? `The #version line of the ${stage} shader must come before all else.`
        : `The ${stage} shader has no #version line, so it was read as the oldest GLSL. Start it ` +
          'with one, such as "#version 330 core" or, for OpenGL ES, "#version 300 es".',
    );
  }
  if (!mentions(code, "main")) causes.push(`The ${stage} shader has no function called main.`);
  return causes;
}

function quote({ source, number, text }: SourceLine): string {
  return `  ${source}:${number} | ${text.trim()}`;
}
