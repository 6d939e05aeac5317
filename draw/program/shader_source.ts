// Makes GLSL text, as editors save it and template strings indent it, acceptable to every driver.
import * as check from "../../ffi/checks.ts";

/** GLSL text, alone or with the name that errors are to call it by, such as its file's. */
export type ShaderSource = string | { readonly name: string; readonly source: string };

/** One line of a stage, and where the user will look for it. */
export interface SourceLine {
  text: string;
  /** The name of the source that it came from. */
  source: string;
  /** Its number in that source, from 1. */
  number: number;
}

const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//g;
const VERSION = /^(\s*)(#[ \t]*version[ \t]+\d+(?:[ \t]+\w+)?)/;

/** All the text of one stage. */
export class StageText {
  /** The lines, in the order in which the driver gets them. */
  readonly lines: SourceLine[];
  /** The lines as one text, with the comments blanked out. */
  readonly code: string;
  /** Whether it was put together from several sources. */
  readonly joined: boolean;

  /** `given` is what the user gave for `stage`. `call` is for errors. */
  constructor(call: string, stage: string, given: unknown) {
    const list = Array.isArray(given);
    if (list && given.length === 0) {
      throw check.wrongType(`${call}: ${stage}`, "GLSL source, or a list of at least one", given);
    }
    const sources = list
      ? Array.from(given, (source, i) => splitSource(call, `${stage}[${i}]`, source))
      : [splitSource(call, stage, given)];
    this.joined = sources.length > 1;
    this.lines = this.joined ? withVersionFirst(sources) : sources[0];
    this.code = withoutComments(textOf(this.lines));
  }

  /** The `#version` directive, or null if the text does not start with one. */
  get version(): string | null {
    return VERSION.exec(this.code)?.[2] ?? null;
  }

  /**
   * The text for the driver, with every line but `#version` at its own number. Some drivers reject
   * anything but ASCII even in a comment, and OpenGL ES wants `#version` on the very first line.
   */
  forDriver(): string {
    const ascii = textOf(this.lines)
      .replace(/[^\S\n]/g, " ")
      .replace(COMMENT, (comment) => comment.replace(/[^\n -~]/g, "?"));
    const version = VERSION.exec(withoutComments(ascii));
    if (version === null) return ascii;
    const [whole, before, directive] = version;
    return directive + before.replace(/[^\n]/g, "") + ascii.slice(whole.length);
  }
}

function textOf(lines: SourceLine[]): string {
  return lines.map(({ text }) => text).join("\n");
}

function splitSource(call: string, place: string, given: unknown): SourceLine[] {
  const what = `${call}: ${place}`;
  let name = place, source = given;
  if (check.isRecord(given) && "source" in given) {
    check.keys(what, given, ["name", "source"]);
    if (typeof given.name !== "string") {
      throw check.wrongType(`${what}.name`, "a string", given.name);
    }
    ({ name, source } = given);
  }
  if (typeof source !== "string") throw check.wrongType(what, "GLSL source in a string", source);
  if (source.includes("\0")) {
    throw new TypeError(`${what} has a NUL character. If its file is in UTF-16, save it as UTF-8.`);
  }
  return source.replace(/^\uFEFF/, "").split(/\r\n?|\n/)
    .map((text, i) => ({ text, source: name, number: i + 1 }));
}

/** Joins sources, of which any may hold the `#version` line, as when defines come before a file. */
function withVersionFirst(sources: SourceLine[][]): SourceLine[] {
  const lines = sources.flat();
  const code = withoutComments(textOf(lines)).split("\n");
  const directives = code.map((line) => VERSION.exec(line)?.[2]);
  const first = directives.findIndex(Boolean);
  if (first < 0) return lines;
  const version = directives[first]!, words = (text = "") => text.match(/\w+/g)?.join();
  // A directive that differs from the first stays, for the compiler to complain of.
  const rest = lines.map((line, i) =>
    words(directives[i]) === words(version)
      ? { ...line, text: line.text.replace(directives[i]!, "") }
      : line
  );
  return [{ ...lines[first], text: version }, ...rest];
}

/** The text with its comments blanked out. Every other character keeps its place. */
function withoutComments(text: string): string {
  return text.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, " "));
}

/** Whether `name` stands in `code` as a whole word. */
export function mentions(code: string, name: string): boolean {
  return /^\w+$/.test(name) && new RegExp(`\\b${name}\\b`).test(code);
}
