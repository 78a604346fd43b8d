name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
      - uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: '3.12'
      - if: runner.arch == 'ARM64'
        run: sudo snap install chromium
      - run: .ci/run
      - name: The sandbox as root, and as nobody
        run: sudo env "PATH=$PATH" npx jest runner/confinement runner/nothing-lost

  python:
    strategy:
      fail-fast: false
      matrix:
        python: ['3.9', '3.10', '3.11', '3.12', '3.13', '3.14']
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - id: tested
        uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: ${{ matrix.python }}
      - name: A Python for the development tools
        uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: '3.12'
      - run: node scripts/setup.mjs && npx jest grading runner/ordinary-work
        env:
          CHECKPY_TEST_PYTHONS: ${{ steps.tested.outputs.python-path }}

  laptops:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: '3.14'
      - run: npm ci --ignore-scripts
      - run: npx jest portable

  examples:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      checks: write # for the check run of the right submission
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - name: The right submission passes
        uses: ./ # zizmor: ignore[self-repository] (act knows only this form)
        with:
          tests: ./examples/course
          path: examples/submissions/right
      - name: The wrong submission is graded
        id: wrong
        uses: ./ # zizmor: ignore[self-repository] (act knows only this form)
        with:
          tests: ./examples/course
          path: examples/submissions/wrong
          min-score: 0
          check-name: ''
      - run: test "$SCORE" = 11/20
        env:
          SCORE: ${{ steps.wrong.outputs.points }}/${{ steps.wrong.outputs.max-points }}
