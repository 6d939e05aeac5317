// Stands in for macOS: its C library's pthread_main_np, and a GLFW built for Cocoa that aborts off the
// main thread, where the real one hangs or aborts. The real GLFW serves every other function.
#define _GNU_SOURCE
#include <stdlib.h>
#include <unistd.h>

int pthread_main_np(void) { return gettid() == getpid(); }

const char *glfwGetVersionString(void) { return "3.3.8 Cocoa NSGL EGL OSMesa dynamic"; }

void glfwGetVersion(int *major, int *minor, int *revision) {
  *major = 3, *minor = 3, *revision = 8;
}

int glfwInit(void) {
  if (!pthread_main_np()) abort();
  return 1;
}
