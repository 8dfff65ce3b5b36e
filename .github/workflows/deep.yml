name: deep
on:
  schedule:
    - cron: '17 3 * * 0'
  workflow_dispatch:
permissions:
  contents: read
jobs:
  deep:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        part: [sizes, seeds, levels, stand-ins, full, fuzz, sanitizers, clang, lint]
    steps:
      - uses: actions/checkout@v4
      - run: ci/deep ${{ matrix.part }}
