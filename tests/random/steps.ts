// Turns the tables of calls into random steps.
import fc from "fast-check";
import { draw, glfw } from "@glazier/glazier";
import { DRAW_CALLS } from "./draw_calls.ts";
import { GLFW_CALLS } from "./glfw_calls.ts";
import { junk, some } from "./values.ts";

export const API = { ...glfw, ...draw };

/** Every public call, by the name that the tables give it. "Class.name?" is a getter. */
export function publicCalls() {
  const names = [];
  for (const [name, value] of Object.entries(API)) {
    if (typeof value !== "function" || value.prototype instanceof Error) continue;
    if (/^[a-z]/.test(name)) {
      names.push(name);
      continue;
    }
    const statics = Object.getOwnPropertyNames(value).filter((key) =>
      typeof value[key] === "function"
    );
    names.push(...statics.map((key) => `static ${name}.${key}`));
    // GLFW's classes with static functions have no public constructor.
    if (statics.length === 0 || name in draw) names.push(`new ${name}`);
    for (
      let owner = value.prototype;
      owner !== Object.prototype;
      owner = Object.getPrototypeOf(owner)
    ) {
      for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        if (key !== "constructor") names.push(`${name}.${key}${get ? "?" : ""}`);
        if (set) names.push(`${name}.${key} =`);
      }
    }
  }
  return names;
}

// `frameSize` may wait for the window manager.
const getters = publicCalls().filter((name) => name.endsWith("?"))
  .map((name) => [name, [name === "Window.frameSize?" ? 0.5 : 8]]);

export const CALLS = { ...GLFW_CALLS, ...DRAW_CALLS, ...Object.fromEntries(getters) };

/** One step in six has `junk` for the part of its arguments that `where` counts to. */
const misuse = fc.oneof(
  { weight: 5, arbitrary: fc.constant(null) },
  fc.record({ where: fc.nat(1000), junk }),
);

/** Gives a function that makes `count` random steps of the calls in `rows`. */
function stepsOf(rows) {
  const step = fc.oneof(
    ...rows.map(([name, [weight, ...args]]) => ({
      weight: Math.round(10 * weight),
      arbitrary: fc.record({
        name: fc.constant(name),
        self: /^\w+\./.test(name) ? some(name.split(".")[0]) : fc.constant(null),
        args: fc.tuple(...args),
        misuse,
      }),
    })),
  );
  return (seed, count) => fc.sample(step, { seed, numRuns: count, unbiased: true });
}

export const randomSteps = stepsOf(Object.entries(CALLS));
export const randomDrawSteps = stepsOf(Object.entries(DRAW_CALLS));
