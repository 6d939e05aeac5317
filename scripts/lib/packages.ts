// Installs system packages on Debian, and says what to install elsewhere.
import { join } from "node:path";
import { exists, onPath, outputOf, run, say, TOOLS } from "./shell.ts";

/** Debian's names for what a program needs to draw in a window, and to draw with no display. */
export const FOR_WINDOWS: string[] = ["libglfw3", "libgl1", "libglx-mesa0", "libgl1-mesa-dri"];
export const FOR_HEADLESS: string[] = ["libegl1", "libegl-mesa0", "libopengl0", "libgl1-mesa-dri"];

export const hasApt = (): boolean => Deno.build.os === "linux" && onPath("apt-get");

/** Runs apt-get as root, with nothing on stdout. */
export function aptGet(...args: string[]): Promise<void> {
  const words = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
  if (Deno.uid() !== 0) words.unshift("sudo");
  return run(words[0], words.slice(1), { stdout: "null" });
}

/** The command that installs the counterparts that packages.txt lists, if there are any. */
function foreignCommand(packages: string[]): string | null {
  if (Deno.build.os === "windows") {
    return packages.includes("libglfw3") ? "vcpkg install glfw3" : null;
  }
  const [column, command] = onPath("dnf")
    ? [1, "sudo dnf install"]
    : onPath("pacman")
    ? [2, "sudo pacman -S --needed"]
    : [3, "brew install"];
  const names = Deno.readTextFileSync("scripts/lib/packages.txt").split("\n")
    .map((line) => line.split(/ +/))
    .filter((row) => packages.includes(row[0]) && row[column] !== "-")
    .map((row) => row[column]);
  return names.length > 0 ? `${command} ${[...new Set(names)].sort().join(" ")}` : null;
}

function hintOnce(command: string): void {
  const given = join(TOOLS, "hints");
  if (exists(given) && Deno.readTextFileSync(given).split("\n").includes(command)) return;
  say(`This needs some system packages. If they are missing, run: ${command}`);
  Deno.mkdirSync(TOOLS, { recursive: true });
  Deno.writeTextFileSync(given, `${command}\n`, { append: true });
}

/** Installs those of the Debian packages that are missing. Elsewhere it says once what to type. */
export async function needPackages(...packages: string[]): Promise<void> {
  if (!hasApt()) {
    const command = foreignCommand(packages);
    return command === null ? undefined : hintOnce(command);
  }
  const known = await outputOf("dpkg-query", "-W", "-f", "${Package} ${db:Status-Status}\n");
  const lines = new Set(known?.split("\n"));
  const missing = [...new Set(packages)].filter((name) => !lines.has(`${name} installed`));
  if (missing.length === 0) return;
  say(`Installing Debian packages: ${missing.join(" ")}`);
  await aptGet("update");
  await aptGet("install", "-y", "--no-install-recommends", ...missing);
}

/**
 * Points GLAZIER_GLFW at a GLFW that was built for Wayland. Version 3.4 serves both window systems.
 * Debian 12's two builds of 3.3 cannot be installed together, so one is unpacked into .tools/.
 */
export async function needWaylandGlfw(): Promise<void> {
  if (Deno.env.get("GLAZIER_GLFW") || !hasApt()) return;
  const version = await outputOf("dpkg-query", "-W", "-f", "${Version}", "libglfw3");
  if (!version?.startsWith("3.3")) return;
  await needPackages("libwayland-cursor0", "libwayland-egl1", "libxkbcommon0");
  const folder = join(TOOLS, "wayland");
  const library = `${folder}/usr/lib/${Deno.build.arch}-linux-gnu/libglfw.so.3`;
  if (!exists(library)) {
    Deno.mkdirSync(folder, { recursive: true });
    await aptGet("update");
    const download = ["download", "-qq", "-o", "APT::Sandbox::User=root", "libglfw3-wayland"];
    await run("apt-get", download, { cwd: folder });
    const { name } = [...Deno.readDirSync(folder)].find((it) => it.name.endsWith(".deb"))!;
    await run("dpkg-deb", ["--extract", name, "."], { cwd: folder });
  }
  Deno.env.set("GLAZIER_GLFW", library);
}
