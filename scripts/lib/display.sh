# Sourced after setup.sh: a private X server that ends with the script.
started=()

stop_display() {
  local pid
  for pid in ${started[@]+"${started[@]}"}; do
    kill "$pid" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
  rm -rf "$display_dir"
}

has_display() {
  [ "$(uname)" != Linux ] || [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]
}

# Starts Xvfb on a free display and exports DISPLAY.
start_display() {
  display_dir=$(mktemp -d)
  trap stop_display EXIT
  trap 'exit 130' INT TERM
  mkfifo "$display_dir/number"
  # Xvfb picks the number and writes it when it is ready for clients.
  Xvfb -displayfd 3 -screen 0 1280x1024x24 -nolisten tcp -noreset \
    3>"$display_dir/number" >"$display_dir/log" 2>&1 &
  started=("$!")
  local number
  if ! read -r number <"$display_dir/number"; then
    say "Xvfb did not start:" "$(cat "$display_dir/log")"
    exit 1
  fi
  export DISPLAY=":$number"
  # GLFW 3.4 would otherwise try the desktop's Wayland compositor first.
  export XDG_SESSION_TYPE=x11
  unset WAYLAND_DISPLAY
}

# Starts Openbox on that display, and waits until it manages windows.
start_window_manager() {
  mkfifo "$display_dir/ready"
  XDG_CONFIG_HOME="$display_dir" XDG_CACHE_HOME="$display_dir" \
    openbox --sm-disable --startup "sh -c 'echo >$display_dir/ready'" >"$display_dir/log" 2>&1 &
  started=("$!" "${started[@]}")
  if ! read -r -t 30 <>"$display_dir/ready"; then
    say "Openbox did not start:" "$(cat "$display_dir/log")"
    exit 1
  fi
}

# Runs a program that compiles C against GLFW and compares the two, on a display of its own.
run_beside_c() {
  need_packages "${RUNTIME_PACKAGES[@]}" "${HEADLESS_PACKAGES[@]}" \
    libglfw3-dev libgl-dev libx11-dev libxrandr-dev gcc libc6-dev
  need_deno
  need_std
  start_display
  deno run --quiet "${DENO_FLAGS[@]}" --allow-all "$@"
}
