# Builds and tries the binaries and wheels of a tag, and drafts a release with them.
name: release

on:
  push:
    tags: ["v*"]
  # A trial run, which releases nothing.
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: The tag is the version of both crates
        if: github.ref_type == 'tag'
        run: |
          for manifest in Cargo.toml python/Cargo.toml; do
            grep --line-regexp --fixed-strings "version = \"${GITHUB_REF_NAME#v}\"" "$manifest"
          done

  build:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - name: Keep the samples' line ends
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target "$TARGET"

      - name: Build the binary
        env:
          # So that Windows needs no Visual C++ runtime.
          CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
        run: cargo build --locked --release --target "$TARGET"
      - name: Try and pack the binary
        run: |
          mkdir dist pack
          cp README.md LICENSE-* pack
          program=sheet2yaml
          if [ "$RUNNER_OS" = Windows ]; then program=sheet2yaml.exe; fi
          cp "target/$TARGET/release/$program" pack
          "pack/$program" samples/rendsburg-2024.pdf | diff - golden/rendsburg-2024.yaml
          cd pack
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "../dist/sheet2yaml-$TARGET.zip" ./*
          else
            tar -czf "../dist/sheet2yaml-$TARGET.tar.gz" -- *
          fi

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          # The container that builds for Linux must not write into the folder of the build above.
          args: --release --out dist --target-dir wheel-target
          manylinux: auto
          rust-toolchain: "1.95"
      - name: Try the wheel
        run: |
          python -m pip install dist/*.whl pandas pytest
          cd "$RUNNER_TEMP"
          python -m pytest "$GITHUB_WORKSPACE/python/tests"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        working-directory: dist
        run: |
          sha256sum -- * > ../SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --generate-notes ./* ../SHA256SUMS
