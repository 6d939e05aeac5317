// Turns glTF's materials into the uniforms of shaders.ts.
import type { Material, Texture, TextureInfo } from "@gltf-transform/core";
import type {
  Clearcoat,
  EmissiveStrength,
  PBRSpecularGlossiness,
  Transform,
} from "@gltf-transform/extensions";
import { draw, Mat3x2f, Vec3f } from "@glazier/glazier";

export interface Surface {
  uniforms: Record<string, draw.ProgramValue>;
  blended: boolean;
  doubleSided: boolean;
}

// glTF names these by OpenGL's numbers.
const WRAPS: Record<number, draw.TextureWrap> = {
  33071: "clamp",
  33648: "mirror",
  10497: "repeat",
};
const NEAREST = 9728;
const MIN_FILTERS: Record<number, draw.SamplerOptions> = {
  [NEAREST]: { minFilter: "nearest", mipFilter: "none" },
  9729: { mipFilter: "none" },
  9984: { minFilter: "nearest" },
  9985: { mipFilter: "nearest" },
  9986: { minFilter: "nearest", mipFilter: "linear" },
  9987: { anisotropy: 8 },
};

function samplerOptions(info: TextureInfo): draw.SamplerOptions {
  return {
    ...MIN_FILTERS[info.getMinFilter() ?? 9987],
    magFilter: info.getMagFilter() === NEAREST ? "nearest" : "linear",
    wrap: { s: WRAPS[info.getWrapS()], t: WRAPS[info.getWrapT()] },
  };
}

/** Makes surfaces, and one texture for each image however many of them use it. */
export class Materials {
  readonly #owner: DisposableStack;
  readonly #white: draw.Texture;
  readonly #textures = { srgba8: new Map<Texture, draw.Texture>(), rgba8: new Map() };

  /** @param owner Takes each object that is made, to destroy it later. */
  constructor(owner: DisposableStack) {
    this.#owner = owner;
    const data = Uint8Array.of(255, 255, 255, 255);
    this.#white = owner.use(new draw.Texture({ width: 1, height: 1, data }));
  }

  /** The value of a `Map` in the shader. A missing map is white, which changes no factor. */
  async #map(
    image?: Texture | null,
    info?: TextureInfo | null,
    format: "rgba8" | "srgba8" = "rgba8",
  ) {
    if (!image || !info) return { image: this.#white, transform: Mat3x2f.identity(), uvSet: 0 };
    const loaded = this.#textures[format];
    if (!loaded.has(image)) {
      const options = { format, mipmaps: true, colorProfile: false };
      loaded.set(image, this.#owner.use(await draw.Texture.load(image.getImage()!, options)));
    }
    const sampler = this.#owner.use(new draw.Sampler(samplerOptions(info)));
    const moved = info.getExtension<Transform>("KHR_texture_transform");
    return {
      image: { texture: loaded.get(image)!, sampler },
      // v points down, so glTF's counterclockwise turn is a negative angle.
      transform: Mat3x2f.compose({
        translation: moved?.getOffset(),
        rotation: -(moved?.getRotation() ?? 0) * 180 / Math.PI,
        scale: moved?.getScale(),
      }),
      uvSet: moved?.getTexCoord() ?? info.getTexCoord(),
    };
  }

  async surface(m: Material): Promise<Surface> {
    const coat = m.getExtension<Clearcoat>("KHR_materials_clearcoat");
    const glow = m.getExtension<EmissiveStrength>("KHR_materials_emissive_strength");
    // Of this older kind of material, only the colour and the glossiness are shown.
    const glossy = m.getExtension<PBRSpecularGlossiness>("KHR_materials_pbrSpecularGlossiness");
    const uniforms = {
      baseColor: glossy?.getDiffuseFactor() ?? m.getBaseColorFactor(),
      metallic: glossy ? 0 : m.getMetallicFactor(),
      roughness: glossy ? 1 - glossy.getGlossinessFactor() : m.getRoughnessFactor(),
      emission: Vec3f.scale(glow?.getEmissiveStrength() ?? 1, m.getEmissiveFactor()),
      occlusionStrength: m.getOcclusionStrength(),
      normalScale: m.getNormalTexture() ? m.getNormalScale() : 0,
      coat: coat?.getClearcoatFactor() ?? 0,
      coatRoughness: coat?.getClearcoatRoughnessFactor() ?? 0,
      coatNormalScale: coat?.getClearcoatNormalTexture() ? coat.getClearcoatNormalScale() : 0,
      alphaCutoff: m.getAlphaMode() === "MASK" ? m.getAlphaCutoff() : 0,
      blended: m.getAlphaMode() === "BLEND",
      unlit: m.getExtension("KHR_materials_unlit") !== null,
      baseColorMap: glossy
        ? await this.#map(glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo(), "srgba8")
        : await this.#map(m.getBaseColorTexture(), m.getBaseColorTextureInfo(), "srgba8"),
      metallicRoughnessMap: await this.#map(
        m.getMetallicRoughnessTexture(),
        m.getMetallicRoughnessTextureInfo(),
      ),
      emissionMap: await this.#map(m.getEmissiveTexture(), m.getEmissiveTextureInfo(), "srgba8"),
      occlusionMap: await this.#map(m.getOcclusionTexture(), m.getOcclusionTextureInfo()),
      normalMap: await this.#map(m.getNormalTexture(), m.getNormalTextureInfo()),
      coatMap: await this.#map(coat?.getClearcoatTexture(), coat?.getClearcoatTextureInfo()),
      coatRoughnessMap: await this.#map(
        coat?.getClearcoatRoughnessTexture(),
        coat?.getClearcoatRoughnessTextureInfo(),
      ),
      coatNormalMap: await this.#map(
        coat?.getClearcoatNormalTexture(),
        coat?.getClearcoatNormalTextureInfo(),
      ),
    };
    return { uniforms, blended: uniforms.blended, doubleSided: m.getDoubleSided() };
  }
}
