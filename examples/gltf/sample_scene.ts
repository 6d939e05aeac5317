// What the viewer shows until it is given a file: balls of many finishes, and a skinned stalk.
import { Document, type TypedArray } from "@gltf-transform/core";
import { draw, Mat4f, Quatf } from "@glazier/glazier";

const JOINTS = 5, JOINT_LENGTH = 0.8;

export function sampleScene(): Document {
  const document = new Document(), scene = document.createScene();
  const accessor = (type: "SCALAR" | "VEC3" | "VEC4" | "MAT4", array: ArrayLike<number>) =>
    document.createAccessor().setType(type).setArray(array as TypedArray);
  const { position, normal, indices } = draw.sphere({ radius: 0.45 });

  function addBall(name: string, color: [number, number, number], metal: number, rough: number) {
    const material = document.createMaterial().setBaseColorFactor([...color, 1])
      .setMetallicFactor(metal).setRoughnessFactor(rough);
    const primitive = document.createPrimitive().setMaterial(material)
      .setAttribute("POSITION", accessor("VEC3", position))
      .setAttribute("NORMAL", accessor("VEC3", normal))
      .setIndices(accessor("SCALAR", indices));
    const node = document.createNode(name).setMesh(document.createMesh().addPrimitive(primitive));
    scene.addChild(node);
    return { node, primitive };
  }

  for (let i = 0; i < 4; i++) {
    const rough = 0.1 + 0.25 * i;
    addBall(`gold ${i + 1}`, [1, 0.72, 0.3], 1, rough).node.setTranslation([i, 3, 0]);
    addBall(`steel ${i + 1}`, [0.7, 0.72, 0.75], 1, rough).node.setTranslation([i, 2, 0]);
    addBall(`red ${i + 1}`, [0.7, 0.03, 0.02], 0, rough).node.setTranslation([i, 1, 0]);
    addBall(`blue ${i + 1}`, [0.02, 0.07, 0.7], 0, rough).node.setTranslation([i, 0, 0]);
  }

  // The stalk is a ball that is stretched along a chain of joints.
  const { node, primitive } = addBall("stalk", [0.03, 0.45, 0.03], 0, 0.35);
  const height = JOINTS * JOINT_LENGTH, stretch = Mat4f.scaleMat([0.7, height / 0.9, 0.7]);
  const points = Mat4f.mxptBatch(
    Mat4f.mxm(Mat4f.translateMat([0, height / 2, 0]), stretch),
    position,
  );
  const joints: number[] = [], weights: number[] = [];
  for (let i = 1; i < points.length; i += 3) {
    const level = Math.min(Math.max(points[i] / JOINT_LENGTH - 0.5, 0), JOINTS - 1);
    joints.push(Math.floor(level), Math.ceil(level), 0, 0);
    weights.push(1 - level % 1, level % 1, 0, 0);
  }
  primitive.setAttribute("POSITION", accessor("VEC3", points))
    .setAttribute("NORMAL", accessor("VEC3", Mat4f.mxvecBatch(Mat4f.inverse(stretch)!, normal)))
    .setAttribute("JOINTS_0", accessor("VEC4", Uint8Array.from(joints)))
    .setAttribute("WEIGHTS_0", accessor("VEC4", Float32Array.from(weights)));

  const sway = [10, -4, 10].flatMap((z) => [...Quatf.fromEuler({ z })]);
  const sampler = document.createAnimationSampler()
    .setInput(accessor("SCALAR", Float32Array.of(0, 1.5, 3)))
    .setOutput(accessor("VEC4", Float32Array.from(sway)));
  const animation = document.createAnimation("sway").addSampler(sampler);
  const skin = document.createSkin(), inverseBinds = new Float32Array(16 * JOINTS);
  for (let i = 0; i < JOINTS; i++) {
    const joint = document.createNode().setTranslation(
      i === 0 ? [-1, -0.5, 0] : [0, JOINT_LENGTH, 0],
    );
    (skin.listJoints().at(-1) ?? scene).addChild(joint);
    skin.addJoint(joint);
    Mat4f.translateMat([0, -i * JOINT_LENGTH, 0], Mat4f.view(inverseBinds, 16 * i));
    animation.addChannel(
      document.createAnimationChannel().setSampler(sampler).setTargetNode(joint)
        .setTargetPath("rotation"),
    );
  }
  node.setSkin(skin.setInverseBindMatrices(accessor("MAT4", inverseBinds)));
  return document;
}
