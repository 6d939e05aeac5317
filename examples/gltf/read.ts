// Reads a file with glTF-Transform, which does all the parsing.
import { type Accessor, type Document, NodeIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS } from "@gltf-transform/extensions";
import { readVersion1 } from "./version1.ts";

export async function readGltf(path: string): Promise<Document> {
  const io = new NodeIO().registerExtensions(ALL_EXTENSIONS);
  const file = await readVersion1(path) ?? await io.readAsJSON(path);
  const { json } = file;
  if (json.extensionsUsed?.includes("KHR_draco_mesh_compression")) {
    const { default: draco } = await import("draco3dgltf");
    io.registerDependencies({ "draco3d.decoder": await draco.createDecoderModule() });
  }
  // A file's own shaders are not run. Its shapes are still worth showing.
  json.extensionsRequired = json.extensionsRequired?.filter((name) => !name.includes("technique"));
  return await io.readJSON(file);
}

/** The numbers of an accessor, with normalised integers turned into fractions. */
export function floatsOf(accessor: Accessor): Float32Array {
  const size = accessor.getElementSize(), floats = new Float32Array(size * accessor.getCount());
  const element: number[] = [];
  for (let i = 0; i < accessor.getCount(); i++) {
    floats.set(accessor.getElement(i, element), size * i);
  }
  return floats;
}
