// Asks the GPU how long some drawing took, or how much of it came through.
import * as check from "../../ffi/checks.ts";
import { type Context, current, withContext } from "../../ffi/context.ts";
import { gl } from "../../gl/namespace.js";
import { GlObject, Handle, handleOf, needContext, type ObjectKind } from "../gl_object.ts";
import { deleteName, genName, isEs } from "./borrow.ts";
import { type Feature, limitedInEs, needFeature } from "./features.ts";
import { checkSynchronous } from "./with_state.ts";

/**
 * What a {@linkcode Query} measures.
 *
 * | Kind | Result |
 * | --- | --- |
 * | `"time"` | The GPU's time, in milliseconds |
 * | `"samples"` | The samples that passed the depth and stencil tests |
 * | `"any-samples"` | 1 if any did, else 0 |
 * | `"primitives"` | The primitives that the vertex stages made |
 * | `"captured"` | The primitives that transform feedback stored |
 */
export type QueryKind = "time" | "samples" | "any-samples" | "primitives" | "captured";

interface QueryType {
  target: number;
  /** GL runs only one query of a family at a time. */
  family: string;
  needs: Feature;
}

const TYPES: Record<QueryKind, QueryType> = {
  time: {
    target: gl.TIME_ELAPSED,
    family: "time",
    needs: limitedInEs(Infinity, "EXT_disjoint_timer_query"),
  },
  samples: { target: gl.SAMPLES_PASSED, family: "samples", needs: limitedInEs(Infinity) },
  "any-samples": { target: gl.ANY_SAMPLES_PASSED, family: "samples", needs: limitedInEs(30) },
  primitives: {
    target: gl.PRIMITIVES_GENERATED,
    family: "primitives",
    needs: limitedInEs(32, "EXT_geometry_shader"),
  },
  captured: {
    target: gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
    family: "captured primitives",
    needs: limitedInEs(30),
  },
};

const QUERY: ObjectKind = {
  name: "Query",
  shared: false,
  create: () => genName(gl.genQueries),
  delete: (id) => deleteName(gl.deleteQueries, id),
};

/** More frames than a driver lets the GPU fall behind. */
const RING = 8;
/** For each context, whether a query of each family is running. */
const runningIn = new WeakMap<Context, Record<string, boolean>>();
const answer = new Uint32Array(1), wideAnswer = new BigUint64Array(1);

/**
 * Measures drawing on the GPU. It can measure in every frame without making the program wait: the
 * results arrive a frame or two later.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * declare function drawScene(): void;
 *
 * using timer = new draw.Query("time");
 * timer.measure(drawScene);
 * console.log(timer.result); // milliseconds, or null while the GPU is still at work
 * console.log(timer.wait());
 * ```
 */
export class Query extends GlObject {
  /** What it measures. */
  readonly kind: QueryKind;
  readonly #type: QueryType;
  readonly #running: Record<string, boolean>;
  /** GL's queries, used in turn. The first is this object's `id`. */
  readonly #ring: Handle[];
  /** The place in the ring of the next measurement, and how many before it have not been read. */
  #next = 0;
  #unread = 0;
  #measuring = false;
  #destroyAfter = false;
  /** NaN until there is a result. */
  #latest = NaN;

  /** Makes a query. */
  constructor(kind: QueryKind) {
    const context = needContext("new Query"), type = check.choice("new Query: kind", kind, TYPES);
    needFeature(`new Query: the kind "${kind}"`, type.needs);
    super(QUERY);
    this.kind = kind;
    this.#type = type;
    this.#ring = [handleOf(this)];
    runningIn.set(context, this.#running = runningIn.get(context) ?? {});
  }

  /**
   * Calls `drawing` and measures what it draws. Queries of different kinds may be nested, except
   * `"samples"` and `"any-samples"`.
   *
   * @returns What `drawing` returns.
   */
  measure<T>(drawing: () => T): T {
    const call = "Query.measure", { target, family } = this.#type, ring = this.#ring;
    ring[0].idFor(call);
    checkSynchronous("Query.measure: drawing", drawing);
    if (this.#running[family]) {
      throw new Error(`${call}: a Query is already measuring ${family}, and GL runs one at a time`);
    }
    const context = current!;
    if (this.#unread === RING) this.#unread--;
    gl.beginQuery(target, (ring[this.#next] ??= new Handle(QUERY)).id);
    this.#running[family] = this.#measuring = true;
    try {
      return drawing();
    } finally {
      this.#running[family] = this.#measuring = false;
      this.#next = (this.#next + 1) % RING;
      this.#unread++;
      if (current === context) this.#end();
      else this.#endElsewhere(context);
    }
  }

  /** The newest result that the GPU has finished, or `null` if it has finished none. */
  get result(): number | null {
    this.#ring[0].idFor("Query.result");
    for (let age = 1; age <= this.#unread; age++) {
      gl.getQueryObjectuiv(this.#idAt(age), gl.QUERY_RESULT_AVAILABLE, answer);
      if (answer[0] !== 0) this.#collect(age);
    }
    return Number.isNaN(this.#latest) ? null : this.#latest;
  }

  /** Waits for the GPU, and gives the result of the last `measure` that has returned. */
  wait(): number {
    this.#ring[0].idFor("Query.wait");
    if (this.#unread > 0) this.#collect(1);
    if (Number.isNaN(this.#latest)) throw new Error("Query.wait: nothing has been measured yet");
    return this.#latest;
  }

  /** Deletes the query; from inside `measure`, when that ends. */
  override destroy(): void {
    // Drivers differ on what deleting a running query does.
    if (this.#measuring) this.#destroyAfter = true;
    else for (const handle of this.#ring) handle.destroy();
  }

  #end(): void {
    gl.endQuery(this.#type.target);
    if (this.#destroyAfter) this.destroy();
  }

  #endElsewhere(context: Context): void {
    if (context.alive && context.activate) withContext(context, () => this.#end());
  }

  /** The GL name of the measurement `age` before the next. */
  #idAt(age: number): number {
    return this.#ring[(this.#next - age + RING) % RING].id;
  }

  /** Reads one result. Those before it are then of no more use. */
  #collect(age: number): void {
    const id = this.#idAt(age);
    this.#unread = age - 1;
    gl.getQueryObjectuiv(id, gl.QUERY_RESULT, answer);
    let value = answer[0];
    // GL clamps what does not fit, such as a time of five seconds.
    if (value === 0xffffffff && !isEs()) {
      gl.getQueryObjectui64v(id, gl.QUERY_RESULT, wideAnswer);
      value = Number(wideAnswer[0]);
    }
    this.#latest = this.kind === "time" ? value / 1e6 : value;
  }
}
