// glfwPollEvents with as many cursor motions waiting as the argument says. See poll.ts.
#define GLFW_EXPOSE_NATIVE_X11
#include <GLFW/glfw3.h>
#include <GLFW/glfw3native.h>
#include <stdlib.h>
#include <string.h>
#include "../contender.h"

enum { IDLE_POLLS = 10000, BATCHES = 3 };

static Display *display;
static GLFWwindow *window;
static int queued, heard;
static volatile double kept;

static void on_cursor(GLFWwindow *source, double x, double y) {
  heard++;
  kept += x + y;
}

static double idle(void) {
  double start = now_ns();
  for (int i = 0; i < IDLE_POLLS; i++) glfwPollEvents();
  return (now_ns() - start) / IDLE_POLLS;
}

static double busy(void) {
  XEvent event = {.xmotion = {.type = MotionNotify, .window = glfwGetX11Window(window)}};
  double total = 0;
  for (int batch = 0; batch < BATCHES; batch++) {
    for (int i = 0; i < queued; i++) {
      event.xmotion.x = i + 1;
      XSendEvent(display, event.xmotion.window, False, 0, &event);
    }
    XSync(display, False);
    heard = 0;
    double start = now_ns();
    while (heard < queued) glfwPollEvents();
    total += now_ns() - start;
  }
  return total / BATCHES / queued;
}

int main(int argc, char **argv) {
  queued = atoi(argv[1]);
  if (!glfwInit()) return 1;
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
  window = glfwCreateWindow(64, 64, "poll", NULL, NULL);
  glfwSetCursorPosCallback(window, on_cursor);
  display = argc > 2 && strcmp(argv[2], "read") == 0 ? glfwGetX11Display() : XOpenDisplay(NULL);
  return serve(queued ? busy : idle);
}
