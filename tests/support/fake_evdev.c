// Preloaded, this makes the folder $FAKE_INPUT stand for /dev/input, and each FIFO in it for a
// gamepad with 11 buttons, 6 axes and a hat. Events written to a FIFO come from that gamepad; one of
// type EV_MAX makes the read fail as it does when the plug is pulled.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MAX_FD = 4096 };
static char is_gamepad[MAX_FD];

static int faked(int fd) { return fd >= 0 && fd < MAX_FD && is_gamepad[fd]; }

static const char *redirect(const char *path, char *buffer) {
  if (strncmp(path, "/dev/input", 10) != 0) return path;
  snprintf(buffer, PATH_MAX, "%s%s", getenv("FAKE_INPUT"), path + 10);
  return buffer;
}

DIR *opendir(const char *path) {
  DIR *(*real)(const char *) = dlsym(RTLD_NEXT, "opendir");
  return real(redirect(path, (char[PATH_MAX]){0}));
}

int inotify_add_watch(int fd, const char *path, unsigned mask) {
  return syscall(SYS_inotify_add_watch, fd, redirect(path, (char[PATH_MAX]){0}), mask);
}

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  int mode = va_arg(rest, int);
  va_end(rest);
  const char *actual = redirect(path, (char[PATH_MAX]){0});
  // A FIFO that is open for writing too never reads as ended.
  int fd = syscall(SYS_openat, AT_FDCWD, actual, actual == path ? flags : flags | O_RDWR, mode);
  if (actual != path && fd >= 0 && fd < MAX_FD) is_gamepad[fd] = 1;
  return fd;
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

int close(int fd) {
  if (faked(fd)) is_gamepad[fd] = 0;
  return syscall(SYS_close, fd);
}

ssize_t read(int fd, void *buffer, size_t size) {
  ssize_t result = syscall(SYS_read, fd, buffer, size);
  if (result <= 0 || !faked(fd) || ((struct input_event *)buffer)->type != EV_MAX) return result;
  errno = ENODEV;
  return -1;
}

static void set_bits(char *bits, int first, int count) {
  for (int bit = first; bit < first + count; bit++) bits[bit / 8] |= 1 << bit % 8;
}

int ioctl(int fd, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void *out = va_arg(rest, void *);
  va_end(rest);
  if (!faked(fd)) return syscall(SYS_ioctl, fd, request, out);
  unsigned size = _IOC_SIZE(request), number = _IOC_NR(request);
  memset(out, 0, size);
  if (number == _IOC_NR(EVIOCGID)) {
    *(struct input_id *)out = (struct input_id){BUS_USB, 0x1234, 0x5678, 1};
  } else if (number == _IOC_NR(EVIOCGNAME(0))) {
    snprintf(out, size, "Fake pad");
  } else if (number == _IOC_NR(EVIOCGBIT(0, 0))) {
    set_bits(out, EV_KEY, 1);
    set_bits(out, EV_ABS, 1);
  } else if (number == _IOC_NR(EVIOCGBIT(EV_KEY, 0))) {
    set_bits(out, BTN_GAMEPAD, 11);
  } else if (number == _IOC_NR(EVIOCGBIT(EV_ABS, 0))) {
    set_bits(out, ABS_X, 6);
    set_bits(out, ABS_HAT0X, 2);
  } else {
    *(struct input_absinfo *)out = (struct input_absinfo){.minimum = -100, .maximum = 100};
  }
  return 0;
}
