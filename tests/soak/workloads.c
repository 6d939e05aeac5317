// The work of workloads.ts in C, which shows what GLFW and the driver keep by themselves.
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLEXT
#include <GLFW/glfw3.h>
#include <X11/Xlib.h>
#include <dirent.h>
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// From glfw3native.h, which would need the XRandR headers too.
Display *glfwGetX11Display(void);
Window glfwGetX11Window(GLFWwindow *window);

static GLFWwindow *window;
static GLint matrix;

static void report(void) {
  long pages = 0, files = 0;
  FILE *statm = fopen("/proc/self/statm", "r");
  if (fscanf(statm, "%*d %ld", &pages) != 1) exit(1);
  fclose(statm);
  DIR *folder = opendir("/proc/self/fd");
  while (readdir(folder)) files++;
  closedir(folder);
  printf("{\"rss\": %ld, \"files\": %ld}\n", pages * sysconf(_SC_PAGESIZE), files);
}

static void open_window(void) {
  glfwInit();
  glfwWindowHint(GLFW_VISIBLE, 0);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, 1);
  if (!(window = glfwCreateWindow(16, 16, "", NULL, NULL))) exit(1);
  glfwMakeContextCurrent(window);
  glfwSwapInterval(0);
}

static void on_motion(GLFWwindow *source, double x, double y) {}

static void attach(GLuint program, GLenum stage, const char *source) {
  GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

static void set_up_triangle(void) {
  GLuint program = glCreateProgram(), names[2];
  attach(program, GL_VERTEX_SHADER,
         "#version 330 core\nuniform mat4 m; in vec2 p;"
         "void main() { gl_Position = m * vec4(p, 0, 1); }");
  attach(program, GL_FRAGMENT_SHADER, "#version 330 core\nout vec4 c; void main() { c = vec4(1); }");
  glLinkProgram(program);
  glUseProgram(program);
  matrix = glGetUniformLocation(program, "m");
  glGenVertexArrays(1, names);
  glBindVertexArray(names[0]);
  glGenBuffers(2, names);
  glBindBuffer(GL_ARRAY_BUFFER, names[0]);
  glBufferData(GL_ARRAY_BUFFER, 24, (float[]){0, 0, 1, 0, 0, 1}, GL_STATIC_DRAW);
  glVertexAttribPointer(0, 2, GL_FLOAT, 0, 0, NULL);
  glEnableVertexAttribArray(0);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, names[1]);
}

static void frames(int i) {
  if (i == 0) open_window(), set_up_triangle();
  float c = cos(i * M_PI / 180), s = sin(i * M_PI / 180);
  glfwPollEvents();
  glClear(GL_COLOR_BUFFER_BIT);
  glUniformMatrix4fv(matrix, 1, 0, (float[]){c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, 3, (char[]){0, 1, 2}, GL_STREAM_DRAW);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, NULL);
  glfwSwapBuffers(window);
}

static void windows(int i) {
  open_window();
  glfwSetCursorPosCallback(window, on_motion);
  glClear(GL_COLOR_BUFFER_BIT);
  glfwSwapBuffers(window);
  glfwPollEvents();
  glfwDestroyWindow(window);
}

static void inits(int i) {
  windows(i);
  glfwTerminate();
}

static void objects(int i) {
  static char data[1024];
  GLuint name;
  if (i == 0) open_window();
  glGenBuffers(1, &name);
  glBindBuffer(GL_ARRAY_BUFFER, name);
  glBufferData(GL_ARRAY_BUFFER, sizeof data, data, GL_STATIC_DRAW);
  glDeleteBuffers(1, &name);
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, data);
  glDeleteTextures(1, &name);
}

static void events(int i) {
  if (i == 0) open_window(), glfwSetCursorPosCallback(window, on_motion);
  XEvent event = {.xmotion = {.type = MotionNotify, .window = glfwGetX11Window(window), .x = i}};
  XSendEvent(glfwGetX11Display(), event.xmotion.window, 0, 0, &event);
  if (i % 100 == 99) XSync(glfwGetX11Display(), 0), glfwPollEvents();
}

// EGL's few constants are spelled out, so that its headers need not be installed.
static void contexts(int i) {
  enum { SURFACELESS = 0x31DD, OPENGL = 0x30A2, MAJOR = 0x3098, MINOR = 0x30FB, NONE = 0x3038 };
  static void *display, *(*find)(const char *);
#define EGL(name) ((void *(*)())find("egl" #name))
  if (i == 0) {
    find = dlsym(dlopen("libEGL.so.1", RTLD_LAZY), "eglGetProcAddress");
    display = EGL(GetPlatformDisplayEXT)(SURFACELESS, NULL, NULL);
    EGL(Initialize)(display, NULL, NULL);
    EGL(BindAPI)(OPENGL);
  }
  void *context = EGL(CreateContext)(display, NULL, NULL, (int[]){MAJOR, 3, MINOR, 3, NONE});
  if (!context) exit(1);
  EGL(MakeCurrent)(display, NULL, NULL, context);
  glFinish();
  EGL(MakeCurrent)(display, NULL, NULL, NULL);
  EGL(DestroyContext)(display, context);
}

int main(int count, char **args) {
  const char *names[] = {"frames", "windows", "inits", "objects", "events", "contexts"};
  void (*steps[])(int) = {frames, windows, inits, objects, events, contexts};
  int which = 0, warm_up = atoi(args[2]), total = warm_up + atoi(args[3]);
  while (strcmp(names[which], args[1])) which++;
  for (int i = 0; i < total; i++) {
    if (i == warm_up) report();
    steps[which](i);
  }
  report();
}
