# Exhausts ever larger sizes. Each night goes on from the evidence that the last one stored.
name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

# Two runs at once would each save a store that lacks the other's work.
concurrency:
  group: nightly
  cancel-in-progress: false

env:
  # The store, the journal that a killed run may leave, and the record to compare with.
  KEPT: |
    bijecture-out/evidence.sqlite*
    bijecture-out/run.json

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 160
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Install
        run: python -m pip install ".[compiled]"

      # A cache cannot be overwritten, so each run saves under a new key and restores the latest.
      - name: Restore the store
        uses: actions/cache/restore@v4
        with:
          path: ${{ env.KEPT }}
          key: evidence-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: evidence-

      # With `exec`, the signal of a cancelled job reaches the run and not just its shell.
      - name: Check
        id: check
        timeout-minutes: 140
        run: exec bijecture check --profile nightly --budget 2h -n auto

      - name: Save the store
        if: always() && steps.check.outcome != 'skipped'
        uses: actions/cache/save@v4
        with:
          path: ${{ env.KEPT }}
          key: evidence-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Upload the report
        if: always() && steps.check.outcome != 'skipped'
        uses: actions/upload-artifact@v4
        with:
          name: report-${{ github.run_attempt }}
          path: |
            bijecture-out
            !bijecture-out/evidence.sqlite*

      - name: Write the job summary
        if: always()
        run: |
          if [ -f bijecture-out/summary.md ]; then
            cat bijecture-out/summary.md
          else
            echo "The run ended without a report; see the log."
          fi >> "$GITHUB_STEP_SUMMARY"
