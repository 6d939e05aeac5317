/**
 * The names that the driver sees. Every name of the user's is changed, so none can collide with a
 * keyword, built-in or macro of the driver's GLSL. WebGL reserves `webgl_`, which we use.
 */

const PREFIX = "webgl_u";
/** OpenGL ES refuses a longer name. One that has no room for the prefix is no keyword either. */
const LONGEST_NAME = 1024;

/** The driver's name for the `uniform int` that stands for `gl_DrawID`. */
export const DRAW_ID_UNIFORM = "webgl_DrawID";

/** The driver's name for something that the API or the other shader can refer to. */
export function sharedName(name: string): string {
  return name.length + PREFIX.length > LONGEST_NAME ? name : PREFIX + name;
}

/**
 * The driver's name for something that only its own shader refers to. `serial` makes it unique,
 * so the driver's rules of scope and of overloading never come into play.
 */
export function privateName(name: string, serial: number): string {
  return `l${serial}${name.length > 40 ? name.slice(0, 40) : name}`;
}

/** The driver's spelling of a name or of a path such as `lights[2].color`. */
export function toDriverName(path: string): string {
  return path.startsWith("gl_") ? path : path.replace(/\b[A-Za-z_]\w*/g, sharedName);
}

/** The user's spelling of a path that the driver reported, or null if the pass added it. */
export function toUserName(path: string): string | null {
  if (path.startsWith("webgl_") && !path.startsWith(PREFIX)) return null;
  return path.replace(/\bwebgl_u/g, "");
}

/** A driver's info log with the user's names in it. */
export function toUserLog(log: string): string {
  return log.replace(/\b(?:webgl_u|l\d+(?=[A-Za-z_]))/g, "");
}

/** Whether a string has only characters of GLSL ES's character set. */
export function isValidName(name: string): boolean {
  return !/[^\t-\r -~]|["$'@\\`]/.test(name);
}

/** Whether a name starts with a prefix that GLSL or WebGL keeps for itself. */
export function isReservedName(name: string): boolean {
  return name.startsWith("gl_") || name.startsWith("webgl_") || name.startsWith("_webgl_");
}
