// An EGL with three devices: Mesa's software one, a GPU that cannot be initialised, and a GPU that
// stops at OpenGL 3. It prints the display on which a context is asked for, and draws nothing.
#include <stdio.h>
#include <string.h>

static char *devices[] = {"software", "broken GPU", "old GPU"};

static int query_devices(int room, char **found, int *count) {
  *count = room < 3 ? room : 3;
  memcpy(found, devices, *count * sizeof *found);
  return 1;
}
static char *device_string(char *device) {
  return device == devices[0] ? "EGL_MESA_device_software" : "EGL_EXT_device_drm";
}
static char *platform_display(int platform, char *device) {
  return platform == 0x313f ? device : platform == 0x31dd ? "surfaceless" : NULL;
}

void *eglGetProcAddress(const char *name) {
  if (!strcmp(name, "eglQueryDevicesEXT")) return query_devices;
  if (!strcmp(name, "eglQueryDeviceStringEXT")) return device_string;
  return strcmp(name, "eglGetPlatformDisplayEXT") ? NULL : platform_display;
}
char *eglQueryString(char *display) {
  return display ? "EGL_KHR_create_context EGL_KHR_surfaceless_context"
                 : "EGL_EXT_platform_device EGL_MESA_platform_surfaceless";
}
int eglInitialize(char *display) { return display != devices[1]; }
int eglChooseConfig(char *display, int *wanted, void **configs, int room, int *count) {
  return *count = 1;
}
void *eglCreateContext(char *display, void *config, void *share, int *attributes) {
  printf("%s\n", display);
  fflush(stdout);
  return display == devices[2] && attributes[1] > 3 ? NULL : display;
}
int eglGetError(void) { return 0x3009; }
int eglBindAPI(void) { return 1; }
int eglMakeCurrent(void) { return 1; }
int eglDestroyContext(void) { return 1; }
int eglReleaseThread(void) { return 1; }
void *eglGetCurrentContext(void) { return NULL; }
void *eglGetDisplay(void) { return NULL; }
