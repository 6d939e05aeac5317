// xtool drop WINDOW URI-LIST   drops files on a window, as a file manager would
// xtool cursor                 prints the cursor on screen: width, height, hotspot, first pixel
#include <X11/Xlib.h>
#include <X11/Xatom.h>
#include <X11/extensions/Xfixes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Display *display;

static Atom atom(const char *name) { return XInternAtom(display, name, False); }

static void tell(Window target, const char *type, long source, long second, long third) {
  XEvent event = {.xclient = {.type = ClientMessage, .window = target, .message_type = atom(type),
                              .format = 32, .data.l = {source, second, third}}};
  XSendEvent(display, target, False, 0, &event);
}

static int drop(Window target, const char *uris) {
  const long version = 5;
  Window source = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
  XSetSelectionOwner(display, atom("XdndSelection"), source, CurrentTime);
  tell(target, "XdndEnter", source, version << 24, atom("text/uri-list"));
  tell(target, "XdndDrop", source, 0, CurrentTime);
  for (;;) {
    XEvent event;
    XNextEvent(display, &event);
    if (event.type == ClientMessage && event.xclient.message_type == atom("XdndFinished")) return 0;
    if (event.type != SelectionRequest) continue;
    XSelectionRequestEvent *asked = &event.xselectionrequest;
    XChangeProperty(display, asked->requestor, asked->property, asked->target, 8, PropModeReplace,
                    (const unsigned char *)uris, strlen(uris));
    XEvent answer = {.xselection = {.type = SelectionNotify, .requestor = asked->requestor,
                                    .selection = asked->selection, .target = asked->target,
                                    .property = asked->property, .time = asked->time}};
    XSendEvent(display, asked->requestor, False, 0, &answer);
  }
}

static int cursor(void) {
  XFixesCursorImage *image = XFixesGetCursorImage(display);
  if (!image) return 1;
  printf("%dx%d %d,%d %08lx", image->width, image->height, image->xhot, image->yhot,
         image->pixels[0] & 0xffffffff);
  return 0;
}

int main(int argc, char **argv) {
  alarm(60);
  if (!(display = XOpenDisplay(NULL))) return 1;
  if (argc == 4 && strcmp(argv[1], "drop") == 0) return drop(atol(argv[2]), argv[3]);
  return argc == 2 && strcmp(argv[1], "cursor") == 0 ? cursor() : 2;
}
