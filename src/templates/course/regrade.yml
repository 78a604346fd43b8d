# The grade of record. Run it in a private repository: its artifacts hold every student's grade.
# It needs a secret CLASS_TOKEN that can read the students' repositories and the tests.
name: Regrade the class

on:
  workflow_dispatch:
    inputs:
      org:
        description: The organisation with the students' repositories
        required: true
      prefix:
        description: What their names start with, such as hw1-
        required: true
      module:
        description: The folder of tests to grade with; "tests" for all
        default: tests
        required: true
      tests:
        description: The tests, as owner/repo or owner/repo@ref
        default: __TESTS__
        required: true

permissions: {}

concurrency:
  group: regrade-${{ inputs.org }}-${{ inputs.prefix }}

jobs:
  resolve:
    name: Pin the tests
    runs-on: ubuntu-latest
    timeout-minutes: 5
    outputs:
      tests: ${{ steps.resolve.outputs.tests }}
    steps:
      - uses: __SETUP__
      - id: resolve
        run: |
          pinned=$(checkpy-teach resolve --tests "$TESTS")
          echo "tests=$pinned" >> "$GITHUB_OUTPUT"
        env:
          TESTS: ${{ inputs.tests }}
          GITHUB_TOKEN: ${{ secrets.CLASS_TOKEN }} # zizmor: ignore[secrets-outside-env]

  grade:
    name: Grade
    needs: resolve
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4] # for more, also change the 4 in SHARD below
    steps:
      - uses: __SETUP__
      # The token stays with the command. The students' code runs in a sandbox that cannot read it.
      - run: >-
          checkpy-teach grade --org "$ORG" --prefix "$PREFIX" --tests "$TESTS" --module "$MODULE"
          --shard "$SHARD" --out "shard-${SHARD%/*}"
        env:
          ORG: ${{ inputs.org }}
          PREFIX: ${{ inputs.prefix }}
          MODULE: ${{ inputs.module }}
          TESTS: ${{ needs.resolve.outputs.tests }}
          SHARD: ${{ matrix.shard }}/4
          GITHUB_TOKEN: ${{ secrets.CLASS_TOKEN }} # zizmor: ignore[secrets-outside-env]
      # Also where some students got no grade: the gradebook says why.
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: shard-${{ matrix.shard }}
          path: shard-${{ matrix.shard }}
          retention-days: 1

  merge:
    name: Merge
    needs: [resolve, grade]
    if: ${{ !cancelled() && needs.resolve.result == 'success' }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: __SETUP__
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: shard-*
          path: shards
      - run: checkpy-teach merge shards --out grades
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: grades
          path: grades
