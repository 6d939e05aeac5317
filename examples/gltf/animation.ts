// Plays glTF's keyframe animations.
import type { Animation, AnimationChannel, Node } from "@gltf-transform/core";
import { Quatf, Vec4f } from "@glazier/glazier";
import { floatsOf } from "./read.ts";

/** What an animation can change of a node. */
export interface Pose {
  translation: Float32Array;
  rotation: Float32Array;
  scale: Float32Array;
  /** How much of each morph target is applied. */
  weights: Float32Array;
}

/** Sets its part of a pose to the value that it has at `time`, in seconds. */
type Track = (time: number) => void;

/** A track for `target`. Each key is padded to four numbers, so that one module blends them all. */
function track(channel: AnimationChannel, keys: Float32Array[], target: Float32Array): Track {
  const sampler = channel.getSampler()!, interpolation = sampler.getInterpolation();
  const times = floatsOf(sampler.getInput()!), rotation = channel.getTargetPath() === "rotation";
  const cubic = interpolation === "CUBICSPLINE";
  // A cubic spline has three keys for each time: an in-tangent, a value and an out-tangent.
  const value = (i: number) => keys[cubic ? 3 * i + 1 : i];

  function sample(time: number): Float32Array {
    const next = times.findIndex((keyTime) => keyTime > time);
    if (next <= 0) return value(next === 0 ? 0 : times.length - 1);
    const from = value(next - 1), to = value(next);
    if (interpolation === "STEP") return from;
    const duration = times[next] - times[next - 1], t = (time - times[next - 1]) / duration;
    if (!cubic) return (rotation ? Quatf.slerp : Vec4f.lerp)(from, t, to);
    const tangent = (i: number): Float32Array => Vec4f.scale(duration, keys[i]);
    const curve = rotation ? Quatf.hermite : Vec4f.hermite;
    return curve(from, tangent(3 * next - 1), t, tangent(3 * next), to);
  }

  return (time) => target.set(sample(time).subarray(0, target.length));
}

function tracksOf(channel: AnimationChannel, pose: Pose): Track[] {
  const path = channel.getTargetPath()!, whole = pose[path];
  const values = floatsOf(channel.getSampler()!.getOutput()!);
  // Each morph target's weight gets a track of its own.
  const size = path === "weights" ? 1 : whole.length;
  return Array.from({ length: whole.length / size }, (_, part) => {
    const keys = Array.from({ length: values.length / whole.length }, (_, i) => {
      const key = Vec4f.zero(), start = i * whole.length + part;
      key.set(values.subarray(start, start + size));
      return key;
    });
    return track(channel, keys, whole.subarray(part, part + size));
  });
}

/** One animation, tied to the poses that it moves. It repeats. */
export class Clip {
  readonly name: string;
  readonly #duration: number;
  readonly #tracks: Track[];

  constructor(animation: Animation, name: string, poses: ReadonlyMap<Node | null, Pose>) {
    this.name = name;
    const ends = animation.listSamplers().map((sampler) => floatsOf(sampler.getInput()!).at(-1)!);
    this.#duration = Math.max(0, ...ends);
    this.#tracks = animation.listChannels().flatMap((channel) => {
      const pose = poses.get(channel.getTargetNode());
      return pose ? tracksOf(channel, pose) : [];
    });
  }

  apply(time: number): void {
    for (const play of this.#tracks) play(time % this.#duration || 0);
  }
}
