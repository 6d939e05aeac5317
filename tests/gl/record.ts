// Compares all that `gl` has on record for the current context with what the driver answers.
import { COLUMNS, SAMPLER_COLUMN } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import * as driver from "../../gl/generated/driver.js";
import {
  BUFFER_BINDINGS,
  CAPABILITIES,
  OTHER_SETTINGS,
  PIXEL_SETTINGS,
  TEXTURE_TARGETS,
} from "../../gl/generated/tables.js";
import { state, UNKNOWN } from "../../gl/state.ts";

// The driver's own functions leave the record alone. A query that fails gives -99.
const ints = new Int32Array(4), floats = new Float32Array(4), longs = new BigInt64Array(1);

function integers(pname) {
  ints[0] = -99;
  driver.getIntegerv(pname, ints);
  return ints;
}

/** One value from a function such as `getProgramiv`. */
function ask(getter, object, pname) {
  ints[0] = -99;
  getter(object, pname, ints);
  return ints[0];
}

const integer = (pname) => integers(pname)[0];
const hex = (value) => `0x${value.toString(16)}`;

function compareBuffer(compare, target, record) {
  if (record === null) return;
  const name = integer(BUFFER_BINDINGS.get(target));
  compare(() => `the buffer at ${hex(target)}`, record.name, name);
  if (record.name !== name || name === 0) return;
  const parameter = (pname) => ask(driver.getBufferParameteriv, target, pname);
  compare(() => `the size of the buffer at ${hex(target)}`, record.size, parameter(gl.BUFFER_SIZE));
  if (record.resizable && gl.supports("bufferStorage")) {
    compare(() => `whether ${hex(target)} is immutable`, 0, parameter(gl.BUFFER_IMMUTABLE_STORAGE));
  }
}

const INDEXED = [
  [gl.UNIFORM_BUFFER, gl.UNIFORM_BUFFER_START, gl.UNIFORM_BUFFER_SIZE],
  [gl.SHADER_STORAGE_BUFFER, gl.SHADER_STORAGE_BUFFER_START, gl.SHADER_STORAGE_BUFFER_SIZE],
  [gl.ATOMIC_COUNTER_BUFFER, gl.ATOMIC_COUNTER_BUFFER_START, gl.ATOMIC_COUNTER_BUFFER_SIZE],
];

function compareBuffers(compare) {
  for (const target of BUFFER_BINDINGS.keys()) {
    const slot = state.bufferSlots[target];
    if (slot > 0) compareBuffer(compare, target, state.buffers[slot]);
  }
  for (const [target, start, size] of INDEXED) {
    const points = state.indexedBuffers[state.bufferSlots[target]];
    for (let index = 0; index < points?.count; index++) {
      const name = points.ranges[3 * index];
      if (name === UNKNOWN) continue;
      const pnames = name === 0 ? [] : [start, size];
      for (const [i, pname] of [BUFFER_BINDINGS.get(target), ...pnames].entries()) {
        driver.getInteger64i_v(pname, index, longs);
        const actual = Number(longs[0]);
        compare(() => `${hex(pname)}[${index}]`, points.ranges[3 * index + i], actual);
      }
    }
  }
}

function compareVertexArray(compare) {
  for (const name of state.vertexArrays.keys()) {
    if (name !== 0) {
      compare(() => `whether vertex array ${name} exists`, 1, Number(gl.isVertexArray(name)));
    }
  }
  const array = state.vertexArray;
  if (array === null) return;
  compare(() => "the vertex array", array.name, integer(gl.VERTEX_ARRAY_BINDING));
  compareBuffer(compare, gl.ELEMENT_ARRAY_BUFFER, array.elements);
  if (!array.buffered && array.bufferedAt !== state.shared.resizes) return;
  for (let index = 0; index < 16; index++) {
    const parameter = (pname) => ask(driver.getVertexAttribiv, index, pname);
    if (parameter(gl.VERTEX_ATTRIB_ARRAY_ENABLED) === 0) continue;
    const buffer = parameter(gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
    compare(() => `whether attribute ${index} has a buffer`, 1, Number(buffer !== 0));
  }
}

/** The parameter for each column of the record of texture units. */
const BINDINGS = { [SAMPLER_COLUMN]: gl.SAMPLER_BINDING };
for (const { column, binding } of TEXTURE_TARGETS.values()) BINDINGS[column] = binding;

function compareUnit(compare, at) {
  const unit = Math.floor(at / COLUMNS), column = at % COLUMNS, binding = BINDINGS[column];
  driver.activeTexture(gl.TEXTURE0 + unit);
  // A target that the context lacks has no answer, and nothing bound.
  const actual = Math.max(integer(binding), 0), what = () => `${hex(binding)} of unit ${unit}`;
  const certain = state.certainTextures[at];
  compare(what, state.textures[at], actual);
  compare(what, certain, actual);
  const exists = column === SAMPLER_COLUMN ? driver.isSampler : driver.isTexture;
  if (certain > 0) compare(() => `whether ${what()} exists`, 1, exists(certain));
}

function compareUnits(compare) {
  if (state.units === 0) return;
  const active = integer(gl.ACTIVE_TEXTURE);
  compare(() => "the active unit", state.activeUnit, active - gl.TEXTURE0);
  // A display list would swallow the changes of unit.
  if (state.compiling) return;
  const { textures, certainTextures } = state;
  for (let at = 0; at < textures.length; at++) {
    if (textures[at] >= 0 || certainTextures[at] >= 0) compareUnit(compare, at);
  }
  driver.activeTexture(active);
}

const SETTINGS = [...CAPABILITIES, ...PIXEL_SETTINGS, ...OTHER_SETTINGS].map(([pname]) => pname);
const FRACTIONS = [gl.BLEND_COLOR, gl.POLYGON_OFFSET_FACTOR, gl.POLYGON_OFFSET_UNITS];
const FOURS = [gl.VIEWPORT, gl.SCISSOR_BOX, gl.COLOR_WRITEMASK, gl.BLEND_COLOR];
const MASKS = [
  gl.STENCIL_VALUE_MASK,
  gl.STENCIL_WRITEMASK,
  gl.STENCIL_BACK_VALUE_MASK,
  gl.STENCIL_BACK_WRITEMASK,
];

function compareSettings(compare) {
  for (const pname of SETTINGS) {
    const slot = state.settingSlots[pname];
    if (slot === 0 || Number.isNaN(state.settings[slot])) continue;
    const answer = FRACTIONS.includes(pname)
      ? (driver.getFloatv(pname, floats), floats)
      : integers(pname);
    for (let i = 0; i < (FOURS.includes(pname) ? 4 : 1); i++) {
      let known = state.settings[slot + i], actual = answer[i];
      // Drivers differ on the bits beyond a stencil buffer's eight, and clamp a reference to the
      // buffer that is bound, which may be none.
      if (MASKS.includes(pname)) {
        [known, actual] = [known & 0xff, actual & 0xff];
        if (state.settings[slot] < 0 && answer[0] === 2 ** 31 - 1) known = actual;
      } else if (pname === gl.STENCIL_REF || pname === gl.STENCIL_BACK_REF) {
        if (actual === 0 || (actual === 255 && known > 255)) known = actual;
      }
      // NaN means unknown here, and -1 is a value like any other.
      if (known === actual || Number.isNaN(known)) continue;
      compare(() => `${hex(pname)}[${i}]`, String(known), actual);
    }
  }
}

function compareObjects(compare) {
  const { programs, textures, samplers } = state.shared;
  for (const name of programs) {
    if (name === 0) continue;
    const parameter = (pname) => ask(driver.getProgramiv, name, pname);
    const usable = driver.isProgram(name) && parameter(gl.LINK_STATUS) &&
      !parameter(gl.DELETE_STATUS);
    compare(() => `whether program ${name} can be used`, 1, Number(usable));
  }
  for (const name of textures.keys()) {
    compare(() => `whether texture ${name} exists`, 1, driver.isTexture(name));
  }
  for (const name of samplers) {
    compare(() => `whether sampler ${name} exists`, 1, driver.isSampler(name));
  }
  for (const name of state.framebuffers) {
    if (name !== 0) {
      compare(() => `whether framebuffer ${name} exists`, 1, driver.isFramebuffer(name));
    }
  }
}

/**
 * Describes each value on record that the driver contradicts. `compared` counts the values that were
 * known. It may leave a GL error pending, and does nothing between `begin` and `end`.
 */
export function staleRecords() {
  const stale = [];
  let compared = 0;
  if (state === null || integer(gl.MAX_TEXTURE_SIZE) < 0) return { stale, compared };
  const compare = (what, known, actual) => {
    if (known === UNKNOWN) return;
    compared++;
    if (known !== actual) stale.push(`${what()} is ${actual}, but ${known} on record`);
  };
  compare(() => "the program", state.program, integer(gl.CURRENT_PROGRAM));
  if (gl.supports("pauseTransformFeedback")) {
    const running = integer(gl.TRANSFORM_FEEDBACK_ACTIVE) && !integer(gl.TRANSFORM_FEEDBACK_PAUSED);
    compare(() => "transform feedback", state.feedback, Number(running));
  }
  compare(
    () => "the draw framebuffer",
    state.drawFramebuffer,
    integer(gl.DRAW_FRAMEBUFFER_BINDING),
  );
  if (gl.supports("blitFramebuffer")) {
    compare(
      () => "the read framebuffer",
      state.readFramebuffer,
      integer(gl.READ_FRAMEBUFFER_BINDING),
    );
  }
  for (
    const part of [
      compareBuffers,
      compareVertexArray,
      compareUnits,
      compareSettings,
      compareObjects,
    ]
  ) {
    part(compare);
  }
  return { stale, compared };
}
