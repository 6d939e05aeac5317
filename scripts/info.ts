// Prints what a bug report needs. A part that fails prints its error, and the rest still run.
import { gl, glfw } from "@glazier/glazier";
import { openLibrary } from "../ffi/library.ts";
import config from "../deno.json" with { type: "json" };

function section(title: string, describe: () => string[]): void {
  let lines: string[];
  try {
    lines = describe();
  } catch (error) {
    lines = (error as Error).message.split("\n");
  }
  console.log([`${title}:`, ...lines.length > 0 ? lines : ["none"]].join("\n  "));
}

function mode({ width, height, refreshRate }: glfw.VideoMode): string {
  return `${width}x${height} at ${refreshRate} Hz`;
}

/** Describes the context of `owner`, which is current, and destroys it. */
function context(owner: Disposable): string[] {
  using _owner = owner;
  return [
    `renderer: ${gl.getString(gl.RENDERER)} (${gl.getString(gl.VENDOR)})`,
    `version: ${gl.getString(gl.VERSION)}`,
    `GLSL: ${gl.getString(gl.SHADING_LANGUAGE_VERSION)}`,
    `extensions: ${gl.contextInfo().extensions.size}`,
  ];
}

section("Glazier", () => [`${config.version}, Deno ${Deno.version.deno}, ${Deno.build.target}`]);
section("GLFW library", () => [openLibrary("glfw", {}).path, glfw.versionString()]);
section("OpenGL library", () => [openLibrary("gl", {}).path]);
section("Platform", () => [glfw.platform()]);
section(
  "Monitors",
  () =>
    glfw.Monitor.all().flatMap(({ name, position, contentScale, videoMode, videoModes }) => [
      `${name}: ${videoMode && mode(videoMode)}, at (${position.x}, ${position.y}), ` +
      `scale ${contentScale.x.toFixed(2)}`,
      `  modes: ${videoModes.map(mode).join(", ")}`,
    ]),
);
section("OpenGL", () => context(new glfw.Window({ visible: false })));
section("OpenGL ES", () => context(new glfw.Window({ visible: false, clientApi: "opengl-es" })));
section("Headless OpenGL", () => context(new gl.HeadlessContext()));
section(
  "Vulkan",
  () => [glfw.vulkanSupported() ? `yes: ${glfw.getRequiredInstanceExtensions()}` : "no"],
);
section(
  "Joysticks",
  () =>
    glfw.Joystick.all().map(({ id, name, guid, gamepadName }) =>
      `${id}: ${name} (${guid}), ${gamepadName === null ? "no gamepad mapping" : gamepadName}`
    ),
);
glfw.terminate();
