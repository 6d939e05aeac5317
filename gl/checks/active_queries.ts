// If a query is still active when its context is destroyed, Mesa's software renderers free it without
// waiting for the threads that draw. Those then write their counts into freed memory.
import { type Context, onDestroy, onLeave, visit } from "../../ffi/context.ts";
import { type ContextInfo, isSoftware } from "../info.ts";
import { lookUp } from "../native.ts";
import { state } from "../state.ts";

const seen = new WeakSet<Context>();

/** For a call that begins a query: has the context finish its drawing before it ends. */
export function finishBeforeEnd(context: Context, info: ContextInfo): void {
  if (seen.has(context)) return;
  seen.add(context);
  if (isSoftware(info)) finishAtEnd(context);
}

function finishAtEnd(context: Context): void {
  const finish = () => void lookUp(context, "glFinish", ":v")();
  onLeave(context, finish);
  onDestroy(context, () => visit(context, finish));
}

/** `finishBeforeEnd` for the current context. */
export function noteQuery(): void {
  finishBeforeEnd(state!.context, state!.info);
}
