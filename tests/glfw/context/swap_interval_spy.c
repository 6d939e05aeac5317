// Linked against the real GLFW, which serves every other function. Xvfb has no vertical refresh and
// cannot be asked for a swap interval, so this prints what GLFW is told.
#include <stdio.h>

void glfwSwapInterval(int interval) {
  printf("%d\n", interval);
  fflush(stdout);
}
