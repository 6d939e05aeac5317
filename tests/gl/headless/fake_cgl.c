// Stands in for Apple's CGL, on top of EGL, and prints each call. Like a virtual machine it has no
// accelerated renderer. The numbers are those of Apple's CGLTypes.h.
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>

#define SAY(...) (printf(__VA_ARGS__), putchar('\n'), fflush(stdout))

static EGLDisplay display;

int CGLChoosePixelFormat(const int *attributes, int **format, int *count) {
  int accelerated = 0, offline = 0, profile = 0x1000;
  for (; *attributes; attributes++) {
    if (*attributes == 73) accelerated = 1;
    else if (*attributes == 96) offline = 1;
    else if (*attributes == 99) profile = *++attributes;
    else return 10000;
  }
  SAY("choose %x%s%s", profile, accelerated ? " accelerated" : "", offline ? " offline" : "");
  *count = !accelerated;
  *format = accelerated ? NULL : malloc(sizeof profile);
  if (*format) **format = profile;
  return 0;
}

int CGLDestroyPixelFormat(int *format) {
  SAY("free format");
  free(format);
  return 0;
}

int CGLCreateContext(int *format, void *share, void **context) {
  SAY("create%s", share ? " shared" : "");
  if (share && *format == 0x1000) return 10009;
  display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  eglInitialize(display, NULL, NULL);
  eglBindAPI(EGL_OPENGL_API);
  EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
  *context = eglCreateContext(display, NULL, share, *format == 0x1000 ? NULL : core);
  return 0;
}

int CGLSetCurrentContext(void *context) {
  SAY(context ? "current" : "release");
  return eglMakeCurrent(display, NULL, NULL, context) ? 0 : 10004;
}

int CGLDestroyContext(void *context) {
  SAY("destroy");
  return eglDestroyContext(display, context) ? 0 : 10004;
}

void *CGLGetCurrentContext(void) { return eglGetCurrentContext(); }

const char *CGLErrorString(int error) { return error == 10009 ? "invalid share context" : "other"; }
