# The workflow of `docproof init`, for a generator: the same crates are documented by the base and by the branch.
name: Docs

on:
  pull_request:

permissions:
  contents: read

concurrency:
  group: docs-${{ github.ref }}
  cancel-in-progress: true

jobs:
  docs:
    runs-on: ubuntu-latest
    outputs:
      report: ${{ steps.report.outputs.artifact-url }}
    steps:
      - uses: actions/checkout@v5
        with:
          # The comparison needs the commit at which the branch parted from its base.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Install docproof
        run: npm ci
      - name: Run the fixtures
        run: node dist/docproof.js test --strict --reporter pretty --reporter github
      - name: Verify links, anchors and HTML
        if: ${{ !cancelled() }}
        run: |
          node dist/docproof.js doc gui-tests/crates --workspace -o "$RUNNER_TEMP/site/doc"
          node dist/docproof.js verify "$RUNNER_TEMP/site/doc" --reporter pretty --reporter github
      - name: Compare with the base branch
        if: ${{ !cancelled() }}
        env:
          BUILD: >-
            npm ci --ignore-scripts && npm run build &&
            node dist/docproof.js doc "$DOCPROOF_CHECKOUT/gui-tests/crates" --workspace -o {out}
        run: >-
          node dist/docproof.js diff "origin/$GITHUB_BASE_REF" --build "$BUILD"
          -o "$RUNNER_TEMP/report" --reporter pretty --reporter github
      - id: report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: docs-report
          path: ${{ runner.temp }}/report
          overwrite: true

  # A job of its own, so that the token that can write never meets the pull request's code.
  # Forks and Dependabot get a read-only token: they have the job summary instead.
  comment:
    needs: docs
    if: >-
      !cancelled() && needs.docs.outputs.report != '' &&
      github.event.pull_request.head.repo.full_name == github.repository &&
      github.actor != 'dependabot[bot]'
    runs-on: ubuntu-latest
    permissions:
      pull-requests: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          name: docs-report
      - name: Link the report
        env:
          REPORT: ${{ needs.docs.outputs.report }}
        run: printf '\n[Download the report](%s), and open its index.html.\n' "$REPORT" >> summary.md
      - uses: marocchino/sticky-pull-request-comment@v2
        with:
          header: docproof
          path: summary.md
