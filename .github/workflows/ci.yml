name: ci
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        script: [lint, test, test -L slowest, sanitize, threads, compilers, coverage, package, manual]
    steps:
      - uses: actions/checkout@v4
      - run: ci/${{ matrix.script }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: ${{ matrix.script }}
          if-no-files-found: ignore
          path: |
            reports/latest
            build/**/junit*.xml
