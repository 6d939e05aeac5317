// Calls an address through oleaut32's DispCallFunc. That is an export, so V8 calls it fast, and it
// makes the real call from a list of arguments in memory. It needs no file and no machine code.
import { bindSymbols } from "../system.ts";

type Native = (...parameters: unknown[]) => unknown;

const VT = { EMPTY: 0, I4: 3, R4: 4, R8: 5, UI8: 21 };
const CC_STDCALL = 4;
/** A VARIANT starts with its type, and has its value 8 bytes in. */
const VARIANT_BYTES = 24;
const VALUE_OFFSET = 8;

const VIEWS = {
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
  f32: Float32Array,
  f64: Float64Array,
  i64: BigInt64Array,
  u64: BigUint64Array,
};

/** The view through which a value of a type is stored and read; undefined for a rare type. */
function viewFor(type: Deno.NativeResultType): keyof typeof VIEWS | undefined {
  if (type === "buffer" || type === "pointer" || type === "usize") return "u64";
  if (type === "isize") return "i64";
  return typeof type === "string" && type in VIEWS ? type as keyof typeof VIEWS : undefined;
}

function variantType(type: Deno.NativeResultType): number {
  if (type === "void") return VT.EMPTY;
  if (type === "f32" || type === "f64") return type === "f32" ? VT.R4 : VT.R8;
  return VIEWS[viewFor(type)!].BYTES_PER_ELEMENT === 8 ? VT.UI8 : VT.I4;
}

function open() {
  // Asking Deno for an array's address allocates. RtlInitializeBitMap(to, pointer, number) stores
  // the number at `to` and the pointer 8 bytes on, which happens to fill in a VARIANT.
  const name = "RtlInitializeBitMap";
  return {
    ...bindSymbols("ntdll.dll", {
      store_buffer: { name, parameters: ["pointer", "buffer", "u32"], result: "void" },
      store_pointer: { name, parameters: ["pointer", "pointer", "u32"], result: "void" },
    }),
    ...bindSymbols("oleaut32.dll", {
      DispCallFunc: {
        parameters: ["pointer", "pointer", "i32", "u16", "u32", "pointer", "pointer", "pointer"],
        result: "void",
      },
    }),
  };
}

let system: ReturnType<typeof open> | undefined;
/** The memory of the functions made so far. C has only its address, which does not keep it alive. */
const blocks: ArrayBuffer[] = [];

/**
 * Lays out a VARIANT for each argument and one for the result, then the list of their addresses and
 * the list of their types. It gives the addresses of these, and a view of each value, by name.
 */
function layOut(types: Deno.NativeResultType[]): Record<string, unknown> {
  const addressesAt = types.length * VARIANT_BYTES;
  const typesAt = addressesAt + types.length * 8;
  const block = new ArrayBuffer(typesAt + types.length * 8);
  blocks.push(block);
  const start = Deno.UnsafePointer.of(block)!;
  const at = (offset: number) => Deno.UnsafePointer.offset(start, offset);
  const names: Record<string, unknown> = { addresses: at(addressesAt), types: at(typesAt) };
  const data = new DataView(block);
  for (const [i, type] of types.entries()) {
    const variant = names[`variant${i}`] = at(i * VARIANT_BYTES);
    data.setUint16(i * VARIANT_BYTES, variantType(type), true);
    data.setBigUint64(addressesAt + i * 8, Deno.UnsafePointer.value(variant), true);
    data.setUint16(typesAt + i * 2, variantType(type), true);
    const view = viewFor(type);
    names[`value${i}`] = view && new VIEWS[view](block, i * VARIANT_BYTES + VALUE_OFFSET, 1);
  }
  return names;
}

const isAddress = (type: Deno.NativeResultType) => type === "buffer" || type === "pointer";

const isBigint = (type: Deno.NativeType) =>
  !isAddress(type) && /^[iu]64$/.test(viewFor(type) ?? "");

/**
 * Source that returns the function for one signature. Sharing code between signatures would take an
 * array of arguments for each call.
 *
 * V8 allocates a fraction or a bigint that it passes to a function which it has not inlined, and
 * into a large caller it inlines only small functions: up to 75 bytes of bytecode for a fraction, and
 * 30 for a bigint. So `dispatch` is bound beforehand, and bigints are stored by an outer function that
 * does nothing else. A Proxy keeps V8 from inlining the inner one, whose size would count too.
 */
function sourceFor(name: string, { parameters, result }: Deno.ForeignFunction): string {
  const [outer, inner, after, passedOn]: string[][] = [[], [], [], []];
  for (const [i, type] of parameters.entries()) {
    if (!isBigint(type)) passedOn.push(`a${i}`);
    if (isAddress(type)) {
      // `held` stops the garbage collector from freeing an array while C has its address.
      inner.push(`store_${type}(variant${i}, a${i}, ${VT.UI8}); held[${i}] = a${i};`);
      after.push(`held[${i}] = null;`);
    } else (isBigint(type) ? outer : inner).push(`value${i}[0] = a${i};`);
  }
  const value = result === "void" ? "" : `value${parameters.length}[0]`;
  const call = `function ${name}(${passedOn}) {
    ${inner.join("")}
    dispatch();
    ${after.join("")}
    return ${isAddress(result) ? `Deno.UnsafePointer.create(${value})` : value};
  }`;
  if (outer.length === 0) return `return ${call};`;
  return `return ((inner) => function ${name}(${parameters.map((_, i) => `a${i}`)}) {
    ${outer.join("")}
    return inner(${passedOn});
  })(new Proxy(${call}, { apply: undefined }));`;
}

/** Whether `value` is what the function that `throughDispatch` gives expects for `type`. */
export function suitsDispatch(type: Deno.NativeType, value: unknown): boolean {
  return isAddress(type) || typeof value === (isBigint(type) ? "bigint" : "number");
}

/**
 * The function at `address`, or null if this route cannot call it. It does not check the types of
 * numbers. `name` is its name in C.
 */
export function throughDispatch(
  name: string,
  address: Deno.PointerObject,
  signature: Deno.ForeignFunction,
): Native | null {
  const { parameters, result } = signature;
  if (!parameters.every(viewFor) || (result !== "void" && !viewFor(result))) return null;
  const { DispCallFunc, ...stores } = system ??= open();
  const { types, addresses, ...variants } = layOut([...parameters, result]);
  const count = parameters.length;
  const fixed = [null, address, CC_STDCALL, variantType(result), count, types, addresses];
  const dispatch = (DispCallFunc as Native).bind(null, ...fixed, variants[`variant${count}`]);
  const names = { ...stores, ...variants, dispatch, held: parameters.map(() => null) };
  try {
    return new Function(...Object.keys(names), sourceFor(name, signature))(...Object.values(names));
  } catch (error) {
    // V8 has a flag that forbids making code from strings.
    if (error instanceof EvalError) return null;
    throw error;
  }
}
