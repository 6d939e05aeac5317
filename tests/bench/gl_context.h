// What C's sides of the OpenGL rows share.
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLCOREARB
#include <GLFW/glfw3.h>
#include <stdlib.h>
#include <string.h>

#include "contender.h"

// Opens the window that Glazier opens by default, hidden and with no vsync.
static inline void open_window(int size) {
  if (!glfwInit()) exit(1);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  GLFWwindow *window = glfwCreateWindow(size, size, "", NULL, NULL);
  if (window == NULL) exit(1);
  glfwMakeContextCurrent(window);
  glfwSwapInterval(0);
}

static inline GLuint link_program(const char *vertex, const char *fragment) {
  GLuint program = glCreateProgram();
  for (int i = 0; i < 2; i++) {
    GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
    glShaderSource(shader, 1, i ? &fragment : &vertex, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  return program;
}

// Binds a new buffer that holds `data`.
static inline void fill_buffer(GLenum target, const void *data, size_t size) {
  GLuint name;
  glGenBuffers(1, &name);
  glBindBuffer(target, name);
  glBufferData(target, size, data, GL_STATIC_DRAW);
}
