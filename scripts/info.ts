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

function context(options: glfw.WindowOptions): string[] {
  using _window = new glfw.Window({ visible: false, ...options });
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
section("OpenGL", () => context({}));
section("OpenGL ES", () => context({ clientApi: "opengl-es" }));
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
