// All that Glazier looks at before it refuses GLFW 3.2.
void glfwGetVersion(int *major, int *minor, int *rev) {
  *major = 3;
  *minor = 2;
  *rev = 1;
}

const char *glfwGetVersionString(void) { return "3.2.1 X11 GLX"; }
