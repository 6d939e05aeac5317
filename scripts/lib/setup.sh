# Sourced by the scripts beside this folder. All they add to `deno task` is to install Deno.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

DENO_OLDEST=2.9.0
DENO_PINNED=2.9.6
TOOLS="$PWD/.tools"
export DENO_NO_UPDATE_CHECK=1

say() { printf '%s\n' "$*" >&2; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need_npm() {
  command -v npm >/dev/null && return
  if ! command -v apt-get >/dev/null; then
    say "This needs Deno $DENO_OLDEST or newer, or npm to install it with."
    exit 1
  fi
  say "Installing Debian packages: npm"
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends npm ca-certificates >/dev/null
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
    need_npm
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

# Becomes scripts/tasks/$1.ts, with the other arguments.
run_task() {
  need_deno
  exec deno run --quiet --no-lock --allow-all "scripts/tasks/$1.ts" "${@:2}"
}
