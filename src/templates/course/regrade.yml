# The grade of record. Whoever can read this repository can download every student's grade and code,
# so this file belongs in a private one that only staff can read. It needs no other file there.
# It needs a secret CLASS_TOKEN that can read the students' repositories and the tests. To return the
# results, that must be a personal access token that can also write issues and commit statuses, and
# read pull requests.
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
      due:
        description: The deadline, such as 2026-12-18 23:59 Europe/Amsterdam. Without one, the newest work is graded
      roster:
        description: The class list, as the path of a CSV file in this repository
      return:
        description: Send each student their result, without a review
        type: boolean
        default: false

permissions: {}

concurrency:
  group: regrade-${{ inputs.org }}-${{ inputs.prefix }}

jobs:
  resolve:
    name: Pin the tests
    runs-on: __RUNNER__
    timeout-minutes: 5
    outputs:
      tests: ${{ steps.resolve.outputs.tests }}
    steps:
      # GitHub also calls a repository private that the whole enterprise can read.
      - name: Refuse unless this repository is private
        if: ${{ !github.event.repository.private || github.event.repository.visibility == 'internal' }}
        run: |
          echo "::error title=Not a private repository::Nothing was graded, because whoever can read this repository could download every student's grade and code. Move .github/workflows/regrade.yml to a private repository that only staff can read."
          exit 1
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
    runs-on: __RUNNER__
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4] # for more, also change the 4 in SHARD below
    permissions:
      contents: read # for the class list
    steps:
      - if: ${{ inputs.roster }}
        uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: __SETUP__
      # The token stays with the command. The students' code runs in a sandbox that cannot read it.
      - run: >-
          checkpy-teach grade --org "$ORG" --prefix "$PREFIX" --tests "$TESTS" --module "$MODULE"
          ${DUE:+--due "$DUE"} ${ROSTER:+--roster "$ROSTER"}
          --shard "$SHARD" --out "$RUNNER_TEMP/shards/${SHARD%/*}/$ATTEMPT"
        env:
          ORG: ${{ inputs.org }}
          PREFIX: ${{ inputs.prefix }}
          MODULE: ${{ inputs.module }}
          TESTS: ${{ needs.resolve.outputs.tests }}
          DUE: ${{ inputs.due }}
          ROSTER: ${{ inputs.roster }}
          SHARD: ${{ matrix.shard }}/4
          ATTEMPT: ${{ github.run_attempt }}
          GITHUB_TOKEN: ${{ secrets.CLASS_TOKEN }} # zizmor: ignore[secrets-outside-env]
      # Also where some students got no grade: the gradebook says why.
      - if: ${{ !cancelled() }}
        uses: __UPLOAD__
        with:
          name: shard-${{ matrix.shard }}-attempt-${{ github.run_attempt }} #cloud
          name: shards #server
          path: ${{ runner.temp }}/shards
          retention-days: 31 # a job can be re-run for 30

  merge:
    name: Merge
    needs: [resolve, grade]
    if: ${{ !cancelled() && needs.resolve.result == 'success' }}
    runs-on: __RUNNER__
    timeout-minutes: 15
    outputs:
      merged: ${{ steps.merge.outputs.merged }}
    steps:
      - uses: __SETUP__
      - uses: __DOWNLOAD__
        with:
          pattern: shard-* #cloud
          merge-multiple: true #cloud
          name: shards #server
          path: ${{ runner.temp }}/downloaded
      - name: Merge the last attempt of each shard
        id: merge
        shell: bash
        working-directory: ${{ runner.temp }}
        run: |
          shopt -s nullglob
          last=()
          for shard in downloaded/*; do last+=("$(printf '%s\n' "$shard"/* | sort -V | tail -n 1)"); done
          status=0
          checkpy-teach merge "${last[@]:-downloaded}" --out grades || status=$?
          # Everyone has a grade although a shard failed, so that shard's results may be an earlier attempt's.
          if [ "$status" = 0 ] && [ "$SHARDS" != success ]; then
            rm -r grades
            echo "::error title=No gradebook::A shard failed, and only results from before that are there. Choose Re-run failed jobs."
            exit 1
          fi
          if [ -f grades/grades.csv ]; then echo merged=true >> "$GITHUB_OUTPUT"; fi
          exit "$status"
        env:
          SHARDS: ${{ needs.grade.result }}
      - if: ${{ !cancelled() }}
        uses: __UPLOAD__
        with:
          name: grades
          path: ${{ runner.temp }}/grades
          overwrite: true #cloud

  # Also where some students got no grade: they are skipped. Re-running this job posts nothing twice.
  return:
    name: Return the results
    needs: merge
    if: ${{ !cancelled() && inputs.return && needs.merge.outputs.merged }}
    runs-on: __RUNNER__
    steps:
      - uses: __SETUP__
      - uses: __DOWNLOAD__
        with:
          name: grades
          path: ${{ runner.temp }}/grades
      - run: checkpy-teach return "$RUNNER_TEMP/grades" --yes
        env:
          GITHUB_TOKEN: ${{ secrets.CLASS_TOKEN }} # zizmor: ignore[secrets-outside-env]
