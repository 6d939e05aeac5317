// Makes GLSL text, as editors save it and template strings indent it, acceptable to every driver.

const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//g;
const VERSION = /^(\s*)(#[ \t]*version[ \t]+\d+(?:[ \t]+\w+)?)/;

/** The source with no byte-order mark and with plain line ends: the text that errors quote. */
export function plainText(source: string): string {
  return source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** The text with its comments blanked out. Every other character keeps its place. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, " "));
}

/**
 * The text for the driver, with every line but `#version` at its own number. Some drivers reject
 * anything but ASCII even in a comment, and OpenGL ES wants `#version` on the very first line.
 */
export function forDriver(text: string): string {
  const ascii = text
    .replace(/[^\S\n]/g, " ")
    .replace(COMMENT, (comment) => comment.replace(/[^\n -~]/g, "?"));
  const version = VERSION.exec(withoutComments(ascii));
  if (version === null) return ascii;
  const [whole, before, directive] = version;
  const rest = ascii.slice(before.length + directive.length);
  const newlines = before.replace(/[^\n]/g, "");
  return whole === directive ? ascii : directive + newlines + rest;
}

/**
 * The length with which `code` declares the array `name`, or `Infinity` if it is not plain to see.
 * Reflection will not tell: drivers cut an array short after the last element that the shader reads.
 */
export function declaredLength(code: string, name: string): number {
  const size = new RegExp(`\\b${name}\\s*\\[([^\\]]*)\\]`).exec(code)?.[1].trim() ?? "";
  if (!/^\w+$/.test(size)) return Infinity;
  const constant = new RegExp(`(?:#define\\s+${size}\\s+|\\b${size}\\s*=\\s*)(\\d+)\\s*[;\\n]`);
  return Number(size) || Number(constant.exec(code)?.[1]) || Infinity;
}

/** Whether `name` stands in `code` as a whole word. */
export function mentions(code: string, name: string): boolean {
  return /^\w+$/.test(name) && new RegExp(`\\b${name}\\b`).test(code);
}
