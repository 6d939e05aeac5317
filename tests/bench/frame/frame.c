// C's side: the frame of scene.ts, which sends each object's values whether or not GL has them.
#include "../gl_context.h"

enum { SIZE = 256, PROGRAMS = 4, TEXTURES = 16, MESHES = 8, OBJECTS = 2000, FRAMES_PER_ROUND = 2 };

static const char *VERTEX =
    "#version 330 core\n"
    "layout(location = 0) in vec2 position;\n"
    "uniform mat4 model;\n"
    "out vec2 uv;\n"
    "void main() { uv = position; gl_Position = model * vec4(position, 0.0, 1.0); }";
static const char *FRAGMENT =
    "#version 330 core\n"
    "uniform vec4 color; uniform float shine; uniform sampler2D albedo;\n"
    "in vec2 uv;\n"
    "out vec4 result;\n"
    "void main() { result = texture(albedo, uv) * color + shine / %d.0; }";

static struct program { GLuint id; GLint model, color, shine; } programs[PROGRAMS];
static struct mesh { GLuint id; GLsizei count; } meshes[MESHES];
static GLuint textures[TEXTURES];
static struct object {
  struct program *program;
  struct mesh *mesh;
  float model[16], color[4], shine;
  GLuint albedo;
} objects[OBJECTS];

static void build_scene(int run) {
  for (int i = 0; i < PROGRAMS; i++) {
    char fragment[512];
    snprintf(fragment, sizeof fragment, FRAGMENT, i + 4);
    GLuint id = link_program(VERTEX, fragment);
    programs[i] = (struct program){id, glGetUniformLocation(id, "model"),
                                   glGetUniformLocation(id, "color"), glGetUniformLocation(id, "shine")};
  }
  glGenTextures(TEXTURES, textures);
  for (int i = 0; i < TEXTURES; i++) {
    const GLubyte pixel[] = {255 - 8 * i, 100 + 8 * i, 200, 255};
    glBindTexture(GL_TEXTURE_2D, textures[i]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  }
  for (int i = 0; i < MESHES; i++) {
    const float positions[] = {0, 0, 1, 0, i / 8.0, 1, 1, 1};
    const GLushort indices[] = {0, 1, 2, 2, 1, 3};
    meshes[i].count = i % 2 ? 6 : 3;
    glGenVertexArrays(1, &meshes[i].id);
    glBindVertexArray(meshes[i].id);
    fill_buffer(GL_ARRAY_BUFFER, positions, sizeof positions);
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, indices, meshes[i].count * sizeof *indices);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);
    glEnableVertexAttribArray(0);
  }
  for (int i = 0; i < OBJECTS; i++) {
    int material = i / run;
    objects[i] = (struct object){
        .program = &programs[i * PROGRAMS / OBJECTS],
        .mesh = &meshes[i % MESHES],
        .model = {[0] = 1 / 32.0, [5] = 1 / 32.0, [10] = 1, [15] = 1,
                  [12] = i % 50 / 32.0 - 1, [13] = i / 50 / 32.0 - 1},
        .color = {(material % 7 + 1) / 8.0, (material % 5 + 1) / 8.0, 0.5, 1},
        .shine = (material % 11 + 0.5) / 16,
        .albedo = textures[material % TEXTURES],
    };
  }
}

static void frame(void) {
  struct program *in_use = NULL;
  glClear(GL_COLOR_BUFFER_BIT);
  for (struct object *object = objects; object < objects + OBJECTS; object++) {
    if (object->program != in_use) glUseProgram((in_use = object->program)->id);
    glUniformMatrix4fv(in_use->model, 1, GL_FALSE, object->model);
    glUniform4fv(in_use->color, 1, object->color);
    glUniform1f(in_use->shine, object->shine);
    glBindTexture(GL_TEXTURE_2D, object->albedo);
    glBindVertexArray(object->mesh->id);
    glDrawElements(GL_TRIANGLES, object->mesh->count, GL_UNSIGNED_SHORT, 0);
  }
  glFinish();
}

static double time_frames(void) {
  double start = now_ns();
  for (int i = 0; i < FRAMES_PER_ROUND; i++) frame();
  return (now_ns() - start) / FRAMES_PER_ROUND;
}

static double checksum(void) {
  static GLubyte pixels[4 * SIZE * SIZE];
  GLuint sum = 0;
  frame();
  glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  for (size_t i = 0; i < sizeof pixels; i++) sum = sum * 31 + pixels[i];
  return sum;
}

int main(int argc, char **argv) {
  if (argc < 3) return 1;
  open_window(SIZE);
  build_scene(atoi(argv[2]));
  return serve(strcmp(argv[1], "picture") == 0 ? checksum : time_frames);
}
