# Sourced by the scripts beside this folder: moves to the project's root and installs what is missing.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

DENO_OLDEST=2.9.0
DENO_PINNED=2.9.6
TOOLS="$PWD/.tools"
export DENO_NO_UPDATE_CHECK=1

# Debian's names for what a program needs to draw, and to do so with no screen.
RUNTIME_PACKAGES=(libglfw3 libgl1 libglx-mesa0 libgl1-mesa-dri)
HEADLESS_PACKAGES=(xvfb)

say() { printf '%s\n' "$*" >&2; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Prints the command that installs the given Debian packages' counterparts on this system.
foreign_install_line() {
  local column command names
  if command -v dnf >/dev/null; then column=2 command="sudo dnf install"
  elif command -v pacman >/dev/null; then column=3 command="sudo pacman -S --needed"
  else column=4 command="brew install"
  fi
  names=$(for package in "$@"; do
    awk -v package="$package" -v column=$column '$1 == package && $column != "-" { print $column }' \
      scripts/lib/packages.txt
  done | sort -u | xargs)
  [ -z "$names" ] || echo "$command $names"
}

# Installs those of the given Debian packages that are missing. Elsewhere it says once what to type.
need_packages() {
  if ! command -v apt-get >/dev/null; then
    local line
    line=$(foreign_install_line "$@")
    if [ -n "$line" ] && ! grep -qxF "$line" "$TOOLS/hints" 2>/dev/null; then
      say "This needs some system packages. If they are missing, run: $line"
      mkdir -p "$TOOLS" && echo "$line" >>"$TOOLS/hints"
    fi
    return
  fi
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing Debian packages: ${missing[*]}"
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

deno_is_new_enough() {
  local version
  version=$("$1" --version 2>/dev/null | awk 'NR == 1 { print $2 }') || return 1
  [ "$(printf '%s\n' "$DENO_OLDEST" "$version" | sort -V | head -n 1)" = "$DENO_OLDEST" ]
}

# Puts a new enough Deno on the PATH.
need_deno() {
  deno_is_new_enough deno && return
  if ! deno_is_new_enough "$TOOLS/bin/deno"; then
    command -v npm >/dev/null || need_packages npm
    say "Installing Deno $DENO_PINNED from npm into .tools/"
    mkdir -p "$TOOLS/bin" "$TOOLS/npm"
    npm install --prefix "$TOOLS/npm" --no-save --ignore-scripts --loglevel error "deno@$DENO_PINNED" >&2
    mv "$TOOLS"/npm/node_modules/@deno/*/deno "$TOOLS/bin/deno"
    chmod +x "$TOOLS/bin/deno"
    rm -rf "$TOOLS/npm"
  fi
  export PATH="$TOOLS/bin:$PATH"
  hash -r
}

# Sets DENO_FLAGS, which every Deno command that may import @std needs. Where JSR is out of reach
# they swap in the stand-ins of scripts/std/. GLAZIER_STD names a checkout of denoland/std instead.
need_std() {
  DENO_FLAGS=(--config deno.json)
  if [ -z "${GLAZIER_STD:-}" ] && deno eval --no-lock 'import "@std/assert"; import "@std/path"' 2>/dev/null; then
    return
  fi
  mkdir -p "$TOOLS"
  local map="$TOOLS/import-map${GLAZIER_STD:+-checkout}.json"
  deno run --no-lock --allow-read scripts/std/import_map.ts ${GLAZIER_STD:+"$GLAZIER_STD"} >"$map.$$"
  mv "$map.$$" "$map"
  DENO_FLAGS+=(--import-map "$map")
}

# GLFW 3.3 serves one window system, and Debian 12's two builds cannot be installed together. This
# unpacks the one for Wayland into .tools/ and exports GLAZIER_GLFW. GLFW 3.4 serves both.
need_wayland_glfw() {
  [ -z "${GLAZIER_GLFW:-}" ] && [[ $(dpkg-query -W -f '${Version}' libglfw3) = 3.3* ]] || return 0
  need_packages libwayland-cursor0 libwayland-egl1 libxkbcommon0
  if [ ! -d "$TOOLS/wayland" ]; then
    local folder
    folder=$(mktemp -d)
    as_root apt-get update -qq >&2
    (cd "$folder" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" libglfw3-wayland)
    mkdir -p "$TOOLS"
    dpkg-deb -x "$folder"/*.deb "$TOOLS/wayland"
    rm -r "$folder"
  fi
  GLAZIER_GLFW=$(echo "$TOOLS"/wayland/usr/lib/*/libglfw.so.3)
  export GLAZIER_GLFW
}
