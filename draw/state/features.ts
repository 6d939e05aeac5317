// What not every context has, and the error that says which version would.
import { gl } from "../../gl/namespace.js";

/**
 * For each API, the version that has the feature (43 for 4.3, `Infinity` for none), followed by the
 * extensions that provide it too, without their `GL_`.
 */
export interface Feature {
  desktop: readonly [version: number, ...extensions: string[]];
  es: readonly [version: number, ...extensions: string[]];
}

/** A feature that desktop OpenGL 3.3 has, and OpenGL ES only so. */
export function limitedInEs(...es: [version: number, ...extensions: string[]]): Feature {
  return { desktop: [0], es };
}

export function hasFeature(feature: Feature): boolean {
  const { api, major, minor, extensions } = gl.contextInfo();
  const ways = api === "opengl" ? feature.desktop : feature.es;
  return major * 10 + minor >= ways[0] ||
    ways.some((name, i) => i > 0 && extensions.has(`GL_${name}`));
}

/** Throws unless the current context has `feature`. `what` names the call and what it was asked. */
export function needFeature(what: string, feature: Feature): void {
  if (hasFeature(feature)) return;
  const { api, major, minor } = gl.contextInfo();
  const family = api === "opengl" ? "OpenGL" : "OpenGL ES";
  const [version, ...extensions] = api === "opengl" ? feature.desktop : feature.es;
  const ways = extensions.map((name) => `GL_${name}`);
  if (version < Infinity) ways.unshift(`${family} ${(version / 10).toFixed(1)}`);
  throw new Error(
    `${what} needs ${ways.join(" or ") || "desktop OpenGL"}, but the context is ` +
      `${family} ${major}.${minor}${extensions.length > 0 ? " with no such extension" : ""}`,
  );
}
