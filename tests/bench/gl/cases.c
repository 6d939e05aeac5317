// C's side of each row: the same work as cases.ts, on the scene of scene.ts.
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLCOREARB
#include <GLFW/glfw3.h>
#include <stdlib.h>
#include <string.h>

#include "../contender.h"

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
static int objects = 2;
static float (*matrices)[16];
static float *vertices;

static void attach(GLuint program, GLenum stage, const char *source) {
  GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

static void bind_scene(void) {
  static const float positions[] = {0, 0, 1, 0, 0, 1};
  static const GLushort indices[] = {0, 1, 2};
  GLuint program = glCreateProgram(), names[2];
  attach(program, GL_VERTEX_SHADER, VERTEX);
  attach(program, GL_FRAGMENT_SHADER, FRAGMENT);
  glLinkProgram(program);
  glUseProgram(program);
  glGenVertexArrays(1, names);
  glBindVertexArray(names[0]);
  glGenBuffers(2, names);
  glBindBuffer(GL_ARRAY_BUFFER, names[0]);
  glBufferData(GL_ARRAY_BUFFER, sizeof positions, positions, GL_STATIC_DRAW);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, names[1]);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);
  glEnableVertexAttribArray(0);
  mvp = glGetUniformLocation(program, "mvp");

  matrices = calloc(objects, sizeof *matrices);
  for (int i = 0; i < objects; i++) {
    float *matrix = matrices[i];
    matrix[0] = matrix[5] = 0.02;
    matrix[10] = matrix[15] = 1;
    matrix[12] = i % 100 / 50.0 - 1;
    matrix[13] = i / 100 % 100 / 50.0 - 1;
  }
}

static double scalar(void) {
  const int count = 5000000;
  double start = now_ns();
  for (int i = 0; i < count; i++) glDepthMask(GL_TRUE);
  return (now_ns() - start) / count;
}

static double matrix(void) {
  const int count = 1000000;
  double start = now_ns();
  for (int i = 0; i < count; i++) glUniformMatrix4fv(mvp, 1, GL_FALSE, matrices[i & 1]);
  return (now_ns() - start) / count;
}

static double frame(void) {
  const int count = (100000 + objects - 1) / objects;
  double start = now_ns();
  for (int n = 0; n < count; n++) {
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < objects; i++) {
      glUniformMatrix4fv(mvp, 1, GL_FALSE, matrices[i]);
      glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0);
    }
    glFinish();
  }
  return (now_ns() - start) / count;
}

static double stream(void) {
  const int count = 300;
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
  if (argc < 2 || !glfwInit()) return 1;
  if (argc > 2) objects = atoi(argv[2]);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  GLFWwindow *window = glfwCreateWindow(256, 256, "", NULL, NULL);
  if (window == NULL) return 1;
  glfwMakeContextCurrent(window);
  glfwSwapInterval(0);
  bind_scene();
  if (strcmp(argv[1], "scalar") == 0) return serve(scalar);
  if (strcmp(argv[1], "matrix") == 0) return serve(matrix);
  if (strcmp(argv[1], "frame") == 0) return serve(frame);
  if (strcmp(argv[1], "stream") == 0) return serve(stream);
  return 1;
}
