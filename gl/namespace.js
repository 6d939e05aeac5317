// @ts-self-types="./namespace.d.ts"
// `gl` as the package's root exports it: the exports of mod.ts, on objects that V8 can see through.
//
// V8 keeps an object of more than 1,020 properties, a module namespace included, as a hash table,
// and its compiler cannot resolve `gl.clear` or `gl.TRIANGLES` there. The lookup then costs as much
// as the call. So the functions are this object's own, and the constants are on its prototypes.
// It does not import mod.ts, whose two thousand exports are slow to link.
import { adoptContext } from "./adopt.ts";
import { GlError } from "./debug.ts";
import { extensionFunction } from "./extension.ts";
import * as functions from "./generated/functions.js";
import { layers } from "./generated/layers.js";
import { HeadlessContext } from "./headless/context.ts";
import { contextInfo } from "./state.ts";

const extras = { adoptContext, contextInfo, extensionFunction, GlError, HeadlessContext };

export const gl = Object.freeze(Object.assign(Object.create(layers), functions, extras));

// Adding that many properties also turns an object into a hash table. V8 gives it a fixed layout
// again once it has served as a prototype for a few lookups.
const inheritor = Object.create(gl);
const use = (object) => object.clear;
for (let i = 0; i < 30; i++) use(inheritor);
