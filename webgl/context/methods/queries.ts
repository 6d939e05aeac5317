// Query objects, the timer queries of the two extensions included.
import { finishBeforeEnd } from "../../../gl/checks/active_queries.ts";
import { QueryRecord, type WebGLQuery } from "../../objects/query.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { answer, has } from "../limits.ts";
import type { ContextState } from "../state.ts";
import type { GLenum } from "../types.ts";

const hasTimers = ({ extensions }: ContextState) =>
  extensions.has("EXT_disjoint_timer_query") || extensions.has("EXT_disjoint_timer_query_webgl2");

/** The key in `state.queries` for a target, which is also the target that the driver is given. */
function keyOf(state: ContextState, target: number): number | undefined {
  if (target === GL.TIME_ELAPSED_EXT && hasTimers(state)) return target;
  if (state.version === 2) {
    // An exact answer is a conservative one too, and desktop OpenGL before 4.3 has no other.
    if (target === GL.ANY_SAMPLES_PASSED || target === GL.ANY_SAMPLES_PASSED_CONSERVATIVE) {
      return GL.ANY_SAMPLES_PASSED;
    }
    if (target === GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN) return target;
  }
  return state.invalidEnum("target", target);
}

/**
 * Makes a query.
 * @webgl 2
 * @extension EXT_disjoint_timer_query createQueryEXT
 * @lost runs
 */
export function createQuery(state: ContextState): WebGLQuery {
  return state.objects.generate(new QueryRecord(state), driver.genQueries, driver.deleteQueries)
    .handle;
}

/**
 * Deletes a query, and ends it if it is active.
 * @webgl 2
 * @extension EXT_disjoint_timer_query deleteQueryEXT
 */
export function deleteQuery(state: ContextState, query: QueryRecord | null): void {
  if (!state.beginDelete(query)) return;
  if (query.active) endQuery(state, query.target);
  state.objects.release(query);
}

/**
 * Whether this is a query of this context that has been begun and not deleted.
 * @webgl 2
 * @extension EXT_disjoint_timer_query isQueryEXT
 */
export function isQuery(state: ContextState, query: QueryRecord | null): boolean {
  return state.exists(query);
}

/** Readies a query for a new result of `target`, if it can have one. */
function restart(state: ContextState, query: QueryRecord, target: number): true | undefined {
  if (query.active) return state.invalidOperation("the query is active");
  if (query.everBound && query.target !== target) {
    return state.invalidOperation("the query is of another target");
  }
  query.target = target;
  query.result = null;
  return query.everBound = true;
}

/**
 * Starts counting what `target` names.
 * @webgl 2
 * @extension EXT_disjoint_timer_query beginQueryEXT
 */
export function beginQuery(state: ContextState, target: GLenum, query: QueryRecord): void {
  const key = keyOf(state, target);
  if (key === undefined || !state.canUse(query)) return;
  if (state.queries.get(key)) {
    return state.invalidOperation("a query of that kind is active already");
  }
  if (!restart(state, query, target)) return;
  query.active = true;
  state.queries.set(key, query);
  finishBeforeEnd(state.host.native, state.info);
  driver.beginQuery(key, query.name);
}

/**
 * Ends the active query. Its result is never available before the program returns to the event loop.
 * @webgl 2
 * @extension EXT_disjoint_timer_query endQueryEXT
 */
export function endQuery(state: ContextState, target: GLenum): void {
  const key = keyOf(state, target);
  if (key === undefined) return;
  const query = state.queries.get(key);
  if (query?.target !== target) return state.invalidOperation("no query of that target is active");
  query.active = false;
  query.polledAt = state.turn();
  state.queries.set(key, null);
  driver.endQuery(key);
}

/**
 * Has a query record the GPU's time in nanoseconds. `target` is `TIMESTAMP_EXT`.
 * @extension EXT_disjoint_timer_query queryCounterEXT
 * @extension EXT_disjoint_timer_query_webgl2 queryCounterEXT
 */
export function queryCounter(state: ContextState, query: QueryRecord, target: GLenum): void {
  if (target !== GL.TIMESTAMP_EXT) return state.invalidEnum("target", target);
  if (!state.canUse(query) || !restart(state, query, target)) return;
  query.polledAt = state.turn();
  driver.queryCounter(query.name, target);
}

/**
 * The `CURRENT_QUERY` of a target, or a timer's `QUERY_COUNTER_BITS_EXT`.
 * @webgl 2
 * @extension EXT_disjoint_timer_query getQueryEXT
 * @gives number for QUERY_COUNTER_BITS_EXT
 * @gives WebGLQuery | null
 */
export function getQuery(state: ContextState, target: GLenum, pname: GLenum): unknown {
  const isTimer = hasTimers(state) &&
    (target === GL.TIMESTAMP_EXT || target === GL.TIME_ELAPSED_EXT);
  const key = isTimer ? target : keyOf(state, target);
  if (key === undefined) return;
  if (pname === GL.QUERY_COUNTER_BITS_EXT && isTimer) {
    driver.getQueryiv(target, pname, answer);
    return answer[0];
  }
  if (pname !== GL.CURRENT_QUERY) return state.invalidEnum("pname", pname);
  const query = state.queries.get(key);
  return query?.target === target ? query.handle : null;
}

const result = new BigUint64Array(1);

/** Asks the driver for the result, at most once in each turn of the event loop. */
function poll(state: ContextState, query: QueryRecord): void {
  if (query.result !== null || query.polledAt === state.turn()) return;
  query.polledAt = state.turn();
  driver.flush();
  driver.getQueryObjectuiv(query.name, GL.QUERY_RESULT_AVAILABLE, answer);
  if (answer[0] === 0) return;
  result[0] = 0n;
  const wide = has(state.info, 33, 0, "EXT_disjoint_timer_query");
  (wide ? driver.getQueryObjectui64v : driver.getQueryObjectuiv)(
    query.name,
    GL.QUERY_RESULT,
    result,
  );
  query.result = Number(result[0]);
}

/**
 * A query's `QUERY_RESULT_AVAILABLE`, or its `QUERY_RESULT`, which is 0 until then.
 * @webgl 2
 * @extension EXT_disjoint_timer_query getQueryObjectEXT
 * @gives boolean for QUERY_RESULT_AVAILABLE
 * @gives number
 */
export function getQueryParameter(state: ContextState, query: QueryRecord, pname: GLenum): unknown {
  if (!state.canUse(query)) return;
  if (!query.everBound || query.active) {
    return state.invalidOperation("the query has not been begun and ended");
  }
  if (pname !== GL.QUERY_RESULT && pname !== GL.QUERY_RESULT_AVAILABLE) {
    return state.invalidEnum("pname", pname);
  }
  poll(state, query);
  return pname === GL.QUERY_RESULT ? query.result ?? 0 : query.result !== null;
}
