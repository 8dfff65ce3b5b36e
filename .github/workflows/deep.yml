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
        part: [sizes, seeds, levels, stand-ins, full, slips, fuzz, sanitizers, clang, layouts, lint]
    steps:
      - uses: actions/checkout@v4
      - run: ci/deep ${{ matrix.part }} 2>&1 | tee deep.log
        shell: bash # with pipefail
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: deep-${{ matrix.part }}
          path: |
            deep.log
            build/deep
            !build/deep/sanitize/**/*.o
            build/fuzz/*.log
            build/fuzz/crash-*
            build/fuzz/timeout-*
            build/**/junit*.xml
            build/**/build.log
