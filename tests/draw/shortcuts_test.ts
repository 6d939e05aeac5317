// draw leaves out calls and checks that it believes to be needless. Here it is mixed at random with
// everything that can make such a belief wrong, and every draw is checked by its pixel.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { draw, gl, Mat3f, Mat4d, Mat4f } from "@glazier/glazier";
import { staleRecords } from "../gl/record.ts";
import { glsl, openWindow, pixel, portableTest, solid } from "./support.ts";

const ORDINARY = { openglDebugContext: false };

/** Its colour is: the sum of its numbers, the texture `a`, the texture `b`, the vertex's shade. */
const sources = (location) => ({
  vertex: glsl(`layout(location = ${location}) in float shade; flat out float v;
    void main() { v = shade; gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.0; }`),
  fragment: glsl(
    `uniform float f; uniform vec2 v2; uniform vec3 v3; uniform vec4 v4; uniform mat3 m3;
    uniform mat4 m4; uniform int n; uniform bool on; uniform sampler2D a, b;
    flat in float v; out vec4 c;
    void main() {
      float sum = f + v2.y + v3.z + v4.w + m3[2][1] + m4[1][2] + float(n) + float(on);
      c = vec4(sum / 255.0, texture(a, vec2(0)).r, texture(b, vec2(0)).r, v / 255.0);
    }`,
  ),
});

const at = (array, index, value) => (array[index] = value, array);

/** Ways to write a value that adds `x` to the sum. */
const FORMS = {
  f: [(x) => x, (x) => [x]],
  v2: [(x) => [0, x], (x) => Float32Array.of(0, x)],
  v3: [(x) => [0, 0, x], (x) => Float64Array.of(0, 0, x)],
  v4: [(x) => [0, 0, 0, x], (x) => Float32Array.of(0, 0, 0, x)],
  m3: [(x) => at(Mat3f.identity(), 7, x)],
  m4: [(x) => at(Mat4f.identity(), 6, x), (x) => at(Mat4d.identity(), 6, x)],
  n: [(x) => x],
  on: [(x) => x === 1, (x) => x],
};

portableTest("random draws mixed with plain gl calls show what they were given", (win) => {
  let seed = 1;
  const below = (n) => (seed = Math.imul(seed, 1103515245) + 12345 >>> 0, (seed >>> 16) % n);
  const pick = (list) => list[below(list.length)];
  gl.enable(gl.contextInfo().api === "opengl" ? gl.PROGRAM_POINT_SIZE : gl.DITHER);

  const newTexture = () => {
    const red = below(256);
    return { red, texture: solid([red, 0, 0, 255]) };
  };
  const textures = [0, 1, 2].map(newTexture), sampler = new draw.Sampler({ filter: "nearest" });
  const programs = [0, 0, 3, 0, 0, 0, 0, 0, 0, 0].map((location) => {
    const program = new draw.Program(sources(location)), [a, b] = textures;
    program.set({ a: a.texture, b: b.texture });
    return { program, numbers: {}, a, b };
  });
  const newMesh = () => {
    const shades = [below(256), below(256)], last = below(2);
    const indices = new draw.DataBuffer(Uint8Array.of(last));
    const mesh = new draw.VertexArray(programs[0].program, { shade: Float32Array.from(shades) }, {
      indices,
      mode: gl.POINTS,
    });
    return { mesh, indices, shades, last };
  };
  const meshes = [0, 1].map(newMesh), stray = new draw.DataBuffer(Uint8Array.of(0));
  const other = openWindow({
    ...ORDINARY,
    share: win,
    clientApi: gl.contextInfo().api,
    contextVersionMinor: gl.contextInfo().minor,
    contextVersionMajor: gl.contextInfo().major,
  });
  win.makeCurrent();

  function setSomething(model) {
    const name = pick([...Object.keys(FORMS), "a", "b", "a", "b"]);
    const value = name in FORMS
      ? pick(FORMS[name])(model.numbers[name] = below(2))
      : (model[name] = pick(textures)).texture;
    if (below(2)) model.program.set(name, value);
    else model.program.set({ [name]: value });
  }

  const disturbances = [
    (model) => {
      gl.useProgram(model.program.id);
      gl.uniform1f(model.program.uniforms.f.location, model.numbers.f = below(2));
    },
    (model) => model.program.set("a", { texture: model.a.texture, sampler }),
    (model) => (other.makeCurrent(), setSomething(model), win.makeCurrent()),
    () => gl.useProgram(below(2) && pick(programs).program.id),
    () => gl.bindVertexArray(below(2) && pick(meshes).mesh.id),
    () => gl.activeTexture(gl.TEXTURE0 + below(3)),
    () => gl.bindTexture(gl.TEXTURE_2D, below(2) && pick(textures).texture.id),
    () => pick(textures).texture.bind(below(3)),
    () => (pick(meshes).mesh.bind(), gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, stray.id)),
    () => {
      const model = pick(meshes);
      model.indices.resize(1 + below(3));
      model.indices.write(Uint8Array.of(model.last = below(2)), model.indices.length - 1);
    },
    () => {
      const i = below(2);
      meshes[i].mesh.destroy();
      meshes[i] = newMesh();
    },
    () => {
      const i = below(3), old = textures[i];
      old.texture.destroy();
      textures[i] = newTexture();
      for (const model of programs) {
        for (const name of ["a", "b"].filter((it) => model[it] === old)) {
          model.program.set(name, (model[name] = textures[i]).texture);
        }
      }
    },
  ];

  let model = programs[0];
  for (let step = 0; step < 1500; step++) {
    if (below(6) === 0) model = pick(below(4) ? programs.slice(0, 3) : programs);
    for (let i = below(5); i > 0; i--) setSomething(below(8) ? model : pick(programs));
    if (step % 100 < 60 && below(6) === 0) pick(disturbances)(pick(programs));
    const { mesh, indices, shades, last } = pick(meshes), { program } = model;
    if (model === programs[2] || below(2)) {
      mesh.draw(model === programs[0] ? undefined : { program });
    } else program.use(), mesh.bind(), draw.elements(gl.POINTS, indices);
    const sum = Object.values(model.numbers).reduce((sum, x) => sum + x, 0);
    assertEquals(pixel(win), [sum, model.a.red, model.b.red, shades[last]], `step ${step}`);
    if (step % 25 === 0) assertEquals(staleRecords().stale, [], `step ${step}`);
  }
}, ORDINARY);

portableTest("a warm call still throws for what has been destroyed or left behind", (win) => {
  for (
    const [spoil, text] of [
      [({ program }) => program.destroy(), "the Program has been destroyed"],
      [({ texture }) => texture.destroy(), "has been destroyed"],
      [({ indices }) => indices.destroy(), "the DataBuffer has been destroyed"],
      [({ mesh }) => mesh.destroy(), "the VertexArray has been destroyed"],
      [() => openWindow(), "belongs to another context"],
    ]
  ) {
    win.makeCurrent();
    const program = new draw.Program(sources(0)), texture = solid([1, 2, 3, 4]);
    const indices = new draw.DataBuffer(Uint8Array.of(0));
    const mesh = new draw.VertexArray(program, { shade: new Float32Array(1) }, { indices });
    const ways = [
      () => mesh.draw(),
      () => (program.set("f", 1),
        program.set("a", texture),
        mesh.bind(),
        draw.elements(gl.POINTS, indices)),
    ];
    for (let i = 0; i < 3; i++) ways.forEach((way) => way());
    for (const [name, value] of [["f", "1"], ["a", indices], ["a", [1]]]) {
      assertThrows(() => program.set(name, value), TypeError);
    }
    assertThrows(() => draw.elements(1.5, indices), RangeError, "mode");
    spoil({ program, texture, indices, mesh });
    for (const way of ways) assert(assertThrows(way, Error).message.includes(text), text);
  }
}, ORDINARY);
