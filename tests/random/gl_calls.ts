// Random steps of plain `gl`: any function with random arguments, or one of the recipes. A step has a
// name, the arguments to show in a trace, and a function that runs it.
import * as gl from "../../gl/compat/mod.ts";
import { commands } from "../gl/samples.ts";
import { buffer } from "../gl/support.ts";
import { RECIPES, views } from "./gl_recipes.ts";
import { argument, below, chance, HINTS, pick, remember } from "./gl_values.ts";

/** The functions that change what is on record, or that rely on it, come up more often. */
const OFTEN =
  /^(Bind|Delete|Gen[A-Z]|Use|Active|Enable$|Disable$|PixelStore|Draw(Arrays|Elements)$|(Named)?Buffer|VertexAttribI?Pointer|EnableVertex|Tex(Sub)?Image2D$|ReadPixels|Map\w*Buffer|Unmap|\w+TransformFeedback$|Link|Viewport$|Blend|Stencil|(New|End|Call)List$|End$|P(ush|op)\w*Attrib)/;

/** What the contents of these must be cannot be checked; docs/opengl.md says so. */
const UNCHECKED = /^(ProgramBinary|ShaderBinary)$/;

/**
 * An indirect command takes its counts from a buffer. Small ones are put there first, since a billion
 * vertices are valid but take minutes.
 */
function prepareIndirect(name) {
  const target = name.startsWith("Dispatch")
    ? gl.DISPATCH_INDIRECT_BUFFER
    : gl.DRAW_INDIRECT_BUFFER;
  const words = Uint32Array.from({ length: pick([4, 16, 64]) }, () => below(4));
  remember("buffer", buffer(target, words));
}

function anyCall({ name, call, parameters, declared }) {
  const hints = HINTS.get(name), given = {};
  const args = parameters.map((parameter, i) =>
    given[parameter.name] = argument(parameter, hints[i], declared[i].type, given)
  );
  const made = /^(Gen|Create)[A-Z]\w+s$/.test(name) ? hints.at(-1).kind : undefined;
  return {
    name: `gl.${call}`,
    args,
    run() {
      if (name.includes("Indirect")) prepareIndirect(name);
      const result = gl[call](...args);
      if (made && args.at(-2) > 0) remember(made, args.at(-1)[0]);
      if (/^Create(Shader)?Program|^CreateShader$|^FenceSync$/.test(name)) {
        remember(
          name === "FenceSync" ? "sync" : /Program/.test(name) ? "program" : "shader",
          result,
        );
      }
      // A view that outlived its mapping would crash here, sooner or later.
      if (result instanceof Uint8Array) views.push(result);
    },
  };
}

// Linking takes as long as a thousand other calls.
const recipes = Object.keys(RECIPES).flatMap((name) =>
  Array(/^(program|compute|pipeline|relink)$/.test(name) ? 1 : 6).fill(name)
);

/** A step that makes a program, or the like. */
export const recipe = (name) => ({ name: `recipe ${name}`, args: [], run: RECIPES[name] });

/** Gives a function that makes a random step for the current context. */
export function glSteps() {
  const available = commands.filter(({ name, call }) => gl.supports(call) && !UNCHECKED.test(name));
  const weighted = available.flatMap((it) => Array(OFTEN.test(it.name) ? 6 : 1).fill(it));
  return () => chance(0.12) ? recipe(pick(recipes)) : anyCall(pick(weighted));
}
