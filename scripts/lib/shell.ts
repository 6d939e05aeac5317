// What the tasks use in place of a shell. They import nothing that has to be downloaded.
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));
/** Where the tasks keep what they download or work out. Git ignores it. */
export const TOOLS: string = join(ROOT, ".tools");

/** Progress goes to stderr, so that stdout has only a task's result. */
export const say = (text: string): void => console.error(text);

/** A failure that needs no stack trace. Without a message, a child has said why already. */
export class Failure extends Error {
  constructor(message = "", readonly code = 1) {
    super(message);
  }
}

export function exists(path: string | URL): boolean {
  try {
    Deno.statSync(path);
    return true;
  } catch {
    return false;
  }
}

export function onPath(command: string): boolean {
  return (Deno.env.get("PATH") ?? "").split(delimiter).some((it) => exists(join(it, command)));
}

/** The files below `folder`, in order, with forward slashes on every system. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)]
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
    )
    .sort();
}

const cleanUps: (() => unknown)[] = [];

/** Calls `action` when the task ends in any way. What was set up last is cleaned up first. */
export function atEnd(action: () => unknown): void {
  cleanUps.push(action);
}

/** Starts a program, which is stopped when the task ends. */
export function start(command: string, options: Deno.CommandOptions): Deno.ChildProcess {
  const child = new Deno.Command(command, options).spawn();
  let running = true;
  const ended = child.status.then(() => running = false);
  atEnd(() => {
    if (running) child.kill();
    return ended;
  });
  return child;
}

/** Runs a program that must succeed. Its output goes to the terminal. */
export async function run(
  command: string,
  args: string[],
  options: Deno.CommandOptions = {},
): Promise<void> {
  const { code, signal } = await start(command, { args, ...options }).status;
  if (code !== 0) throw new Failure(signal ? `${command} ended with ${signal}` : "", code);
}

export const deno = (...args: string[]): Promise<void> => run(Deno.execPath(), args);

/** What a program prints, or null if it fails. */
export async function outputOf(command: string, ...args: string[]): Promise<string | null> {
  const { success, stdout } = await new Deno.Command(command, { args, stderr: "null" }).output();
  return success ? new TextDecoder().decode(stdout).trim() : null;
}

/** Runs a task in the project's root, and leaves no program of its own running. */
export async function task(body: () => Promise<void>): Promise<void> {
  Deno.chdir(ROOT);
  Deno.env.set("DENO_NO_UPDATE_CHECK", "1");
  Deno.env.set("PATH", dirname(Deno.execPath()) + delimiter + Deno.env.get("PATH"));
  const ending = Promise.withResolvers<number>();
  Deno.addSignalListener("SIGINT", () => ending.resolve(130));
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => ending.resolve(143));
  body().then(() => ending.resolve(0), (error) => {
    if (!(error instanceof Failure)) console.error(error);
    else if (error.message) say(error.message);
    ending.resolve(error instanceof Failure ? error.code : 1);
  });
  const code = await ending.promise;
  while (cleanUps.length > 0) await cleanUps.pop()!();
  Deno.exit(code);
}
