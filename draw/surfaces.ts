// The public part of texture/, target/ and state/.
export { Query, type QueryKind } from "./state/query.ts";
export {
  type BlendEquation,
  type BlendFactor,
  type BlendState,
  type Comparison,
  type DrawState,
  type Rectangle,
  type StencilAction,
  type StencilState,
  withState,
} from "./state/with_state.ts";
export { clear, type ClearOptions } from "./target/clear.ts";
export { Framebuffer, type FramebufferOptions, type RenderTarget } from "./target/framebuffer.ts";
export {
  type FramebufferReadOptions,
  type Picture,
  readPixels,
  type ReadPixelsOptions,
  toPng,
} from "./target/read_pixels.ts";
export type { TextureUse } from "./texture/binding.ts";
export type { CompressedFormat, TextureFormat } from "./texture/formats.ts";
export type { TextureImage } from "./texture/images.ts";
export type { ImageSource, TextureLoadOptions } from "./texture/load.ts";
export type { TextureKind, TextureOptions } from "./texture/options.ts";
export { Sampler, type SamplerOptions, type TextureWrap } from "./texture/sampler.ts";
export { Texture, type TexturePlace } from "./texture/texture.ts";
