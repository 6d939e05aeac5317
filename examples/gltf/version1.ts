// Rewrites a glTF 1.0 file as 2.0, the only version that glTF-Transform reads. It keeps meshes,
// nodes, animations and each material's diffuse colour, and drops shaders and skins.
import { dirname, join } from "node:path";
import type { JSONDocument } from "@gltf-transform/core";

// deno-lint-ignore no-explicit-any
type Json = any;

/** The JSON of a text file or of a version 1 binary one, and the rest of the binary one. */
function split(bytes: Uint8Array<ArrayBuffer>): [json: Json, body?: Uint8Array<ArrayBuffer>] {
  const text = (from: number, to?: number) => new TextDecoder().decode(bytes.subarray(from, to));
  if (text(0, 4) !== "glTF") return [JSON.parse(text(0))];
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  if (header.getUint32(4, true) !== 1) return [{}];
  const length = header.getUint32(8, true);
  if (length > bytes.length) throw new RangeError(`it has ${bytes.length} of its ${length} bytes`);
  const end = 20 + header.getUint32(12, true);
  return [JSON.parse(text(20, end)), bytes.slice(end)];
}

/** Version 1 keeps objects in dictionaries and refers to them by name. Version 2 uses arrays. */
function upgrade(old: Json): Json {
  const all = (kind: string): Json[] => Object.values(old[kind] ?? {});
  const index = (kind: string, name?: string) =>
    name === undefined ? undefined : Object.keys(old[kind]).indexOf(name);
  const indices = (kind: string, names: string[] = []) => names.map((name) => index(kind, name));

  // The stride has moved from the accessor to the view, so each accessor gets a view of its own.
  const bufferViews: Json[] = [];
  const addView = (name: string, byteStride?: number) => {
    const view = old.bufferViews[name], buffer = index("buffers", view.buffer);
    return bufferViews.push({ ...view, buffer, byteStride: byteStride || undefined }) - 1;
  };

  const primitive = ({ attributes, indices, material, mode }: Json) => ({
    attributes: Object.fromEntries(
      Object.keys(attributes).map((name) => [name, index("accessors", attributes[name])]),
    ),
    indices: index("accessors", indices),
    material: index("materials", material),
    mode,
  });
  const material = ({ name, values, extensions }: Json) => {
    const { diffuse } = extensions?.KHR_materials_common?.values ?? values ?? {};
    const color = typeof diffuse === "string"
      ? { baseColorTexture: { index: index("textures", diffuse) } }
      : { baseColorFactor: diffuse };
    return { name, pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.6, ...color } };
  };
  const animation = ({ name, channels, samplers, parameters = {} }: Json) => ({
    name,
    channels: channels.map(({ target }: Json, sampler: number) => ({
      sampler,
      target: { node: index("nodes", target.id), path: target.path },
    })),
    samplers: channels.map(({ sampler }: Json) => {
      const { input, output, interpolation } = samplers[sampler];
      const accessor = (name: string) => index("accessors", parameters[name] ?? name);
      return { input: accessor(input), output: accessor(output), interpolation };
    }),
  });

  return {
    asset: { version: "2.0" },
    buffers: Object.entries<Json>(old.buffers ?? {})
      .map(([name, buffer]) => name === "binary_glTF" ? { ...buffer, uri: "body" } : buffer),
    bufferViews,
    accessors: all("accessors")
      .map((it) => ({ ...it, bufferView: addView(it.bufferView, it.byteStride) })),
    images: all("images").map(({ uri, extensions }) => {
      const inBody = extensions?.KHR_binary_glTF;
      return inBody ? { ...inBody, bufferView: addView(inBody.bufferView) } : { uri };
    }),
    samplers: all("samplers"),
    textures: all("textures")
      .map((it) => ({
        source: index("images", it.source),
        sampler: index("samplers", it.sampler),
      })),
    materials: all("materials").map(material),
    // A node could have several meshes, so each node gets one that joins them.
    meshes: all("nodes").map(({ meshes = [] }) => ({
      primitives: meshes.flatMap((name: string) => old.meshes[name].primitives.map(primitive)),
    })),
    nodes: all("nodes").map(({ name, children, matrix, translation, rotation, scale }, mesh) => (
      { name, mesh, children: indices("nodes", children), matrix, translation, rotation, scale }
    )),
    animations: all("animations").map(animation),
    scenes: all("scenes").map(({ nodes }) => ({ nodes: indices("nodes", nodes) })),
    scene: index("scenes", old.scene),
  };
}

/** The file at `path` as version 2, or `null` if it is not version 1. */
export async function readVersion1(path: string): Promise<JSONDocument | null> {
  const [old, body] = split(await Deno.readFile(path));
  if (old.meshes === undefined || parseInt(old.asset?.version ?? 1) !== 1) return null;
  const json = upgrade(old);
  const resources: JSONDocument["resources"] = body ? { body } : {};
  for (const { uri } of [...json.buffers, ...json.images]) {
    if (uri === undefined || uri.startsWith("data:")) continue;
    resources[uri] ??= await Deno.readFile(join(dirname(path), decodeURIComponent(uri)));
  }
  return { json, resources };
}
