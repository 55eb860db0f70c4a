# Builds the archives for a tag such as v1.0.0, tries each on its own system, and drafts a release with them.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          # The oldest C library that is on offer, so that the binary runs on more systems.
          - { name: linux, runner: ubuntu-22.04, task: dist }
          - { name: windows, runner: ubuntu-24.04, task: dist windows }
          - { name: macos, runner: macos-latest, task: dist }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup default stable && rustup update stable
      - if: matrix.name == 'windows'
        run: sudo apt-get update && sudo apt-get install -y gcc-mingw-w64-x86-64-win32 zip
      - run: cargo xtask ${{ matrix.task }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist/redgreen-*

  try:
    needs: build
    strategy:
      matrix:
        include:
          - { name: linux, runner: ubuntu-latest, unpack: tar -xzf }
          - { name: windows, runner: windows-latest, unpack: unzip -q }
          - { name: macos, runner: macos-latest, unpack: tar -xzf }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: archive
      - run: ${{ matrix.unpack }} archive/* && mv redgreen-* release
      - run: |
          release/redgreen new leap
          release/redgreen run leap/starter
          release/redgreen check leap
          release/redgreen grade leap leap/solution --format csv | grep ,passed,
          release/redgreen build leap -o site

  publish:
    needs: try
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" redgreen-* --draft --verify-tag --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
