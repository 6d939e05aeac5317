import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { basename, join, relative, toFileUrl } from "@std/path";
import { Document, NodeIO } from "@gltf-transform/core";
import { KHRMaterialsUnlit } from "@gltf-transform/extensions";
import { encode } from "fast-png";
import { Clip } from "../../examples/gltf/animation.ts";
import { assertClose } from "../math/support/harness.ts";
import { ROOT, run } from "../support/process.ts";
import { until } from "../support/wait.ts";
import { findWindow, xdotool, xtool } from "../support/x11.ts";
import {
  at,
  bluish,
  close,
  differs,
  ends,
  greenish,
  keep,
  reddish,
  share,
  startExample,
  untilPicture,
} from "./drive.ts";

const MODELS = "/usr/share/assimp/models";

const covered = (r, g, b) => Math.abs(r - 26) + Math.abs(g - 28) + Math.abs(b - 36) > 4;
const titleOf = async (id) => (await run("xdotool", "getwindowname", id)).trim();
const untilTitle = (id, end) =>
  until(`the title ends in ${end}`, async () => (await titleOf(id)).endsWith(end));
const drop = (id, path) => xtool("drop", id, `${toFileUrl(path)}\r\n`);

async function viewerWindow(name) {
  const id = await findWindow(`glTF viewer: ${name}`);
  await xdotool("windowactivate", "--sync", id);
  return id;
}

/** The middle of the pixels whose colour passes `test`. */
function middleOf({ width, data }, test) {
  let x = 0, y = 0, count = 0;
  for (let i = 0; i < data.length / 3; i++) {
    if (!test(data[3 * i], data[3 * i + 1], data[3 * i + 2])) continue;
    x += i % width, y += Math.floor(i / width), count++;
  }
  return [Math.round(x / count), Math.round(y / count)];
}

const click = (id, [x, y]) => xdotool("mousemove", "--window", id, x, y, "click", 1);

async function drag(id, button, [x, y]) {
  await xdotool("mousemove", "--window", id, 200, 200, "mousedown", button);
  await xdotool("mousemove", "--window", id, 200 + x, 200 + y, "mouseup", button);
}

const accessor = (document, type, array) => document.createAccessor().setType(type).setArray(array);

/** Adds a channel to `animation` that moves `path` of `node` through `values`. */
function animate(document, animation, node, path, interpolation, times, values) {
  const type = { weights: "SCALAR", rotation: "VEC4" }[path] ?? "VEC3";
  const sampler = document.createAnimationSampler().setInterpolation(interpolation)
    .setInput(accessor(document, "SCALAR", Float32Array.from(times)))
    .setOutput(accessor(document, type, Float32Array.from(values)));
  const channel = document.createAnimationChannel().setSampler(sampler).setTargetNode(node);
  return animation.addSampler(sampler).addChannel(channel.setTargetPath(path));
}

/**
 * Three unlit squares. In front of a blue one is a mirrored red one with a hole, and beside them a
 * green one. The animation "bend" moves the green one's joint up, and "grow" morphs it wider.
 */
function squares() {
  const document = new Document(), scene = document.createScene();
  document.createBuffer();
  const unlit = document.createExtension(KHRMaterialsUnlit);
  const floats = (type, ...values) => accessor(document, type, Float32Array.from(values));
  function add(name, color) {
    const material = document.createMaterial().setBaseColorFactor([...color, 1])
      .setExtension("KHR_materials_unlit", unlit.createUnlit());
    const primitive = document.createPrimitive().setMaterial(material).setMode(5)
      .setAttribute("POSITION", floats("VEC3", -1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0))
      .setAttribute("TEXCOORD_0", floats("VEC2", 0, 1, 1, 1, 0, 0, 1, 0));
    const node = document.createNode(name).setMesh(document.createMesh().addPrimitive(primitive));
    scene.addChild(node);
    return { node, primitive, material };
  }
  const frame = add("frame", [1, 0, 0]);
  frame.node.setScale([-1, 1, 1]);
  const data = new Uint8Array(36).fill(255).fill(0, 16, 20);
  const hole = document.createTexture().setMimeType("image/png")
    .setImage(encode({ width: 3, height: 3, data }));
  frame.material.setAlphaMode("MASK").setBaseColorTexture(hole).getBaseColorTextureInfo()
    .setMinFilter(9728).setMagFilter(9728);
  add("behind", [0, 0, 1]).node.setTranslation([0, 0, -0.01]).setScale([0.5, 0.5, 1]);

  const flag = add("flag", [0, 1, 0]);
  const joint = document.createNode().setTranslation([2, -0.5, 0]).setScale([0.4, 0.4, 1]);
  scene.addChild(joint);
  flag.node.setSkin(document.createSkin().addJoint(joint));
  const wider = floats("VEC3", -1, 0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0);
  flag.primitive.setAttribute("JOINTS_0", accessor(document, "VEC4", new Uint8Array(16)))
    .setAttribute("WEIGHTS_0", floats("VEC4", ...Array(4).fill([1, 0, 0, 0]).flat()))
    .addTarget(document.createPrimitiveTarget().setAttribute("POSITION", wider));
  const hold = (name, node, path, value) =>
    animate(document, document.createAnimation(name), node, path, "STEP", [0], value);
  hold("rest", flag.node, "weights", [0]);
  hold("bend", joint, "translation", [2, 0.5, 0]);
  hold("grow", flag.node, "weights", [1]);
  return document;
}

Deno.test("the glTF viewer's source calls no gl function", () => {
  const parts = [...Deno.readDirSync(join(ROOT, "examples/gltf"))].map(({ name }) =>
    `gltf/${name}`
  );
  for (const file of ["gltf_viewer.ts", ...parts]) {
    assertEquals(
      Deno.readTextFileSync(join(ROOT, "examples", file)).match(/\bgl\b[.,]/),
      null,
      file,
    );
  }
});

Deno.test("the glTF viewer interpolates keys as the specification says", () => {
  const half = Math.SQRT1_2, eighth = Math.PI / 16;
  const cases = [
    ["translation", "LINEAR", [0, 0, 0, 8, 4, 0], [2, 1, 0]],
    ["scale", "STEP", [1, 2, 3, 8, 8, 8], [1, 2, 3]],
    ["rotation", "LINEAR", [0, 0, 0, 1, 0, 0, half, half], [
      0,
      0,
      Math.sin(eighth),
      Math.cos(eighth),
    ]],
    // With these tangents the two weights are 3 t and t squared, for t from 0 to 2 seconds.
    ["weights", "CUBICSPLINE", [9, 9, 0, 0, 3, 0, 3, 4, 6, 4, 9, 9], [1.5, 0.25]],
  ];
  for (const [path, interpolation, values, expected] of cases) {
    const document = new Document(), node = document.createNode();
    const animation = document.createAnimation();
    animate(document, animation, node, path, interpolation, [1, 3], values);
    const pose = { [path]: new Float32Array(expected.length) };
    const clip = new Clip(animation, "", new Map([[node, pose]]));
    for (const time of [1.5, 4.5]) {
      clip.apply(time);
      assertClose(pose[path], expected, 1e-6);
      clip.apply(0.5);
      const first = interpolation === "CUBICSPLINE" ? expected.length : 0;
      assertClose(pose[path], values.slice(first, first + expected.length), 1e-6);
    }
  }
});

Deno.test("the glTF viewer's sample sways, and its camera orbits, pans and zooms", async () => {
  await using example = startExample("gltf_viewer");
  const id = await viewerWindow("drop a file here");
  const drawn = (picture) =>
    [reddish, greenish, bluish].every((hue) => share(picture, hue) > 0.005);
  const first = await untilPicture(id, "it is drawn", drawn);
  keep("gltf_viewer", first);
  await untilPicture(id, "it moves", differs(first));
  await xdotool("key", "space");

  const [x, y] = middleOf(first, reddish), area = share(first, reddish);
  const redAt = (test) => (picture) => test(...middleOf(picture, reddish));
  await drag(id, 3, [60, -40]);
  await untilPicture(id, "it has moved", redAt((u, v) => Math.hypot(u - x - 60, v - y + 40) < 8));
  await xdotool("key", "r");
  await drag(id, 1, [360, 0]);
  const stalkIsRight = (picture) => middleOf(picture, greenish)[0] > middleOf(picture, reddish)[0];
  assert(!stalkIsRight(first));
  await untilPicture(id, "it is seen from behind", stalkIsRight);
  assertEquals(await titleOf(id), "glTF viewer: drop a file here", "a drag selects nothing");
  await xdotool("key", "r", "click", "--repeat", 3, 4);
  await untilPicture(id, "it is nearer", (picture) => share(picture, reddish) > 1.6 * area);
  await xdotool("key", "Escape");
  assertEquals(await ends(example), "");
});

Deno.test("the glTF viewer opens a named file, skins, morphs and picks", async () => {
  const folder = Deno.makeTempDirSync(), path = join(folder, "squares.glb");
  await new NodeIO().registerExtensions([KHRMaterialsUnlit]).write(path, squares());
  await using example = startExample("gltf_viewer", path);
  const id = await viewerWindow("squares.glb");
  const pure = (r, g, b) => r + g + b === 255;
  const shown = (picture) => share(picture, pure) > 0.1 && share(picture, bluish) > 0.005;
  const rest = await untilPicture(id, "blue shows through the hole", shown);
  const hole = middleOf(rest, bluish), low = middleOf(rest, greenish);
  assertEquals(at(rest, hole[0] / rest.width, (hole[1] + 80) / rest.height), [255, 0, 0]);

  await xdotool("key", "a");
  const raised = (picture) => middleOf(picture, greenish)[1] < low[1] - 100;
  const high = middleOf(await untilPicture(id, "the joint has moved", raised), greenish);
  const picks = [[high, "selected flag"], [low, "nothing selected"], [hole, "selected behind"]];
  for (const [place, title] of [...picks, [[hole[0], hole[1] + 80], "selected frame"]]) {
    await click(id, place);
    await untilTitle(id, title);
  }
  await untilPicture(id, "the frame is tinted", (picture) => share(picture, pure) < 0.05);

  await xdotool("key", "a");
  const growth = (picture) => share(picture, greenish) / share(rest, greenish);
  await untilPicture(id, "it is twice as wide", (picture) => Math.abs(growth(picture) - 2) < 0.1);

  Deno.writeTextFileSync(join(folder, "broken.gltf"), "{");
  await drop(id, join(folder, "broken.gltf"));
  await untilTitle(id, "squares.glb | cannot open broken.gltf");
  await xdotool("windowsize", id, 400, 300);
  await untilPicture(
    id,
    "it still draws",
    (picture) => picture.width === 400 && growth(picture) > 1.9,
  );
  assertStringIncludes(await close(example, id), "broken.gltf: ");
  Deno.removeSync(folder, { recursive: true });
});

function gltfFiles(folder) {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? gltfFiles(join(folder, name)) : /\.gl(b|tf)$/.test(name) ? join(folder, name) : []
  ).sort();
}

/** The files that are wrong on purpose. The viewer may show or refuse them, but must go on. */
const INVALID =
  /BadNormals|Infinites|IncorrectVertexArrays|OutOfRange|MissingBin|Recursive|SchemaFailures|wrongTypes/;
/** This one is 33 bytes shorter than its header says, and its image has moved. */
const DAMAGED = join(MODELS, "glTF/BoxTextured-glTF-Binary/BoxTextured.glb");

Deno.test("the glTF viewer shows every valid file of assimp-testmodels that is dropped", async () => {
  const files = ["glTF", "glTF2"].flatMap((folder) => gltfFiles(join(MODELS, folder)));
  assert(files.length > 50, `Only ${files.length} models are installed`);
  await using example = startExample("gltf_viewer");
  const id = await viewerWindow("drop a file here");
  await xdotool("key", "space", "windowsize", id, 320, 240);
  for (const path of files) {
    // An empty scene in between keeps one model's title and picture from passing for the next's.
    await drop(id, join(MODELS, "glTF2/TestNoRootNode/SceneWithoutNodes.gltf"));
    await untilTitle(id, ": SceneWithoutNodes.gltf");
    await untilPicture(id, "it is empty", (picture) => share(picture, covered) === 0);
    if (path.endsWith("SceneWithoutNodes.gltf")) continue;
    await drop(id, path);
    await untilTitle(id, basename(path));
    if (INVALID.test(path) || path === DAMAGED) continue;
    assertEquals(await titleOf(id), `glTF viewer: ${basename(path)}`, path);
    if (path.endsWith("NoScene.gltf")) continue;
    const picture = await untilPicture(id, `${path} shows`, (it) => share(it, covered) > 0.001);
    keep(`gltf_${relative(MODELS, path).replace(/\W/g, "_")}`, picture);
  }
  await close(example, id);
});
