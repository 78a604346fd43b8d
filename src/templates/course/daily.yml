# Feedback every day, from tests that students cannot read. Their repositories need no token or workflow.
# This file belongs in a private repository that only staff can read: its log and cache hold the results.
# It needs a secret CLASS_TOKEN: a personal access token that can read the tests and the students'
# repositories, and in those can write issues and commit statuses, and read pull requests.
name: Daily feedback

on:
  schedule:
    - cron: "17 4 * * *" # in UTC
  workflow_dispatch:

permissions: {}

jobs:
  feedback:
    name: Feedback for ${{ matrix.prefix }}
    runs-on: __RUNNER__
    strategy:
      fail-fast: false
      max-parallel: 1 # they share the token's rate limit
      matrix:
        # One entry for each open assignment. Remove an entry when its assignment is over.
        include:
          - org: __ORG__
            prefix: __PREFIX__
            tests: __TESTS__
            module: __MODULE__
            files: __FILES__
            due: "" # such as 2026-12-18 23:59 Europe/Amsterdam
            roster: "" # the path of a class list in this repository, for extensions
    # The same group as regrade.yml, so that the two never post at once.
    concurrency:
      group: regrade-${{ matrix.org }}-${{ matrix.prefix }}
    permissions:
      contents: read # for the class list
    env:
      CACHE_KEY: feedback/${{ matrix.org }}/${{ matrix.prefix }}/${{ matrix.module }}/${{ strategy.job-index }}/
    steps:
      # A scheduled run's event may not describe the repository, so this asks GitHub.
      - name: Refuse unless this repository is private
        run: |
          visibility=$(curl -fsS --retry 3 -H "Authorization: Bearer $TOKEN" "$GITHUB_API_URL/repos/$GITHUB_REPOSITORY" | jq -r .visibility)
          if [ "$visibility" != private ]; then
            echo "::error title=Not a private repository::Nothing was graded, because whoever can read this repository could read every student's result. Move .github/workflows/daily.yml to a private repository that only staff can read."
            exit 1
          fi
        shell: bash
        env:
          TOKEN: ${{ github.token }}
      - if: ${{ matrix.roster }}
        uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: __SETUP__
      # With the results of the last run, only work that has changed is graded.
      - uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
        with:
          key: ${{ env.CACHE_KEY }}${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: ${{ env.CACHE_KEY }}
          path: |
            ${{ runner.temp }}/feedback
            ~/.cache/checkpy-action/environments
      # The token stays with the command. The students' code runs in a sandbox that cannot read it.
      - name: Grade
        id: grade
        # A student without a grade must not stop the others' feedback, but a run without a gradebook must.
        run: |
          rm -f "$RUNNER_TEMP/feedback/report.html"
          checkpy-teach grade --org "$ORG" --prefix "$PREFIX" --tests "$TESTS" --out "$RUNNER_TEMP/feedback" \
            ${MODULE:+--module "$MODULE"} ${FILES:+--files "$FILES"} ${DUE:+--due "$DUE"} ${ROSTER:+--roster "$ROSTER"} ||
            [ -f "$RUNNER_TEMP/feedback/report.html" ]
        env:
          ORG: ${{ matrix.org }}
          PREFIX: ${{ matrix.prefix }}
          TESTS: ${{ matrix.tests }}
          MODULE: ${{ matrix.module }}
          FILES: ${{ matrix.files }}
          DUE: ${{ matrix.due }}
          ROSTER: ${{ matrix.roster }}
          GITHUB_TOKEN: ${{ secrets.CLASS_TOKEN }} # zizmor: ignore[secrets-outside-env]
      - name: Send what has changed
        run: |
          status=0
          checkpy-teach return "$RUNNER_TEMP/feedback" --provisional --yes || status=$?
          [ "$status" = 1 ] || exit "$status"
          echo "::warning title=Not everyone got feedback::The log of this step says who was skipped, and why."
        env:
          GITHUB_TOKEN: ${{ secrets.CLASS_TOKEN }} # zizmor: ignore[secrets-outside-env]
      - if: ${{ always() && steps.grade.outcome != 'skipped' }}
        uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
        with:
          key: ${{ env.CACHE_KEY }}${{ github.run_id }}-${{ github.run_attempt }}
          path: |
            ${{ runner.temp }}/feedback
            ~/.cache/checkpy-action/environments
