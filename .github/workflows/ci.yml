name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        # GLFW 3.3.8 and 3.4.
        image: ["debian:12", "debian:13"]
    container:
      image: ${{ matrix.image }}
      options: --init
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  # The runner has no GPU, so MSYS2's Mesa draws in software. Windows prefers an opengl32.dll that
  # lies beside the executable, and finds Mesa's other libraries and glfw3.dll on the PATH.
  windows:
    runs-on: windows-latest
    env:
      GALLIUM_DRIVER: llvmpipe
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.x
      - uses: msys2/setup-msys2@v2
        id: msys2
        with:
          msystem: UCRT64
          install: mingw-w64-ucrt-x86_64-glfw mingw-w64-ucrt-x86_64-mesa
      - name: Put Mesa and GLFW where Deno finds them
        run: |
          $bin = "${{ steps.msys2.outputs.msys2-location }}\ucrt64\bin"
          Copy-Item "$bin\opengl32.dll" (Split-Path (Get-Command deno).Source)
          Add-Content $env:GITHUB_PATH $bin
      - run: deno task check
      - run: deno task test tests/ffi tests/glfw tests/gl tests/draw tests/image tests/math

  # Cocoa makes windows only on the main thread, which `deno test` does not use.
  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.x
      - run: brew install glfw
      - run: deno task check
      - run: deno task test tests/gl/headless tests/image tests/math examples/render_test.ts
      - run: deno run --allow-ffi --allow-write examples/offscreen.ts
      - run: deno task info

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.x
      - name: Check that the tag is the package's version
        run: test "v$(jq -r .version deno.json)" = "$GITHUB_REF_NAME"
      - run: deno publish
