// C's side of each row: the same work as cases.ts, on the scene of scene.ts.
#include "../gl_context.h"

static const char *VERTEX =
    "#version 330 core\n"
    "layout(location = 0) in vec2 position;\n"
    "uniform mat4 mvp;\n"
    "void main() { gl_Position = mvp * vec4(position, 0.0, 1.0); }";
static const char *FRAGMENT =
    "#version 330 core\n"
    "out vec4 color;\n"
    "void main() { color = vec4(1.0); }";

enum { STREAMED = 1 << 18 };

static GLint mvp;
static float matrices[2][16];
static float *vertices;

static void bind_scene(void) {
  static const float positions[] = {0, 0, 1, 0, 0, 1};
  static const GLushort indices[] = {0, 1, 2};
  GLuint program = link_program(VERTEX, FRAGMENT), vertex_array;
  glUseProgram(program);
  glGenVertexArrays(1, &vertex_array);
  glBindVertexArray(vertex_array);
  fill_buffer(GL_ARRAY_BUFFER, positions, sizeof positions);
  fill_buffer(GL_ELEMENT_ARRAY_BUFFER, indices, sizeof indices);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);
  glEnableVertexAttribArray(0);
  mvp = glGetUniformLocation(program, "mvp");

  for (int i = 0; i < 2; i++) {
    float *matrix = matrices[i];
    matrix[0] = matrix[5] = 0.02;
    matrix[10] = matrix[15] = 1;
    matrix[12] = i % 100 / 50.0 - 1;
    matrix[13] = i / 100 % 100 / 50.0 - 1;
  }
}

static double scalar(void) {
  const int count = 1000000;
  double start = now_ns();
  for (int i = 0; i < count; i++) glDepthMask(GL_TRUE);
  return (now_ns() - start) / count;
}

static double matrix(void) {
  const int count = 200000;
  double start = now_ns();
  for (int i = 0; i < count; i++) glUniformMatrix4fv(mvp, 1, GL_FALSE, matrices[i & 1]);
  return (now_ns() - start) / count;
}

static double stream(void) {
  const int count = 50;
  if (vertices == NULL) {
    vertices = malloc(STREAMED * sizeof(float));
    for (int i = 0; i < STREAMED; i++) vertices[i] = 2;
    glBufferData(GL_ARRAY_BUFFER, STREAMED * sizeof(float), NULL, GL_STREAM_DRAW);
  }
  double start = now_ns();
  for (int i = 0; i < count; i++) {
    vertices[0] = i;
    glBufferSubData(GL_ARRAY_BUFFER, 0, STREAMED * sizeof(float), vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glFinish();
  }
  return (now_ns() - start) / count;
}

int main(int argc, char **argv) {
  if (argc < 2) return 1;
  open_window(256);
  bind_scene();
  if (strcmp(argv[1], "scalar") == 0) return serve(scalar);
  if (strcmp(argv[1], "matrix") == 0) return serve(matrix);
  if (strcmp(argv[1], "stream") == 0) return serve(stream);
  return 1;
}
