# The workflow of `docproof init --action`, for a generator: the base and the branch document the same crates.
name: Docs
on: [pull_request, merge_group]
permissions:
  contents: read
concurrency:
  group: docs-${{ github.ref }}
  cancel-in-progress: true

jobs:
  docs:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          submodules: recursive
          persist-credentials: false
      - uses: ./
        with:
          build: >-
            npm ci --ignore-scripts && npm run build &&
            node dist/docproof.js doc "$DOCPROOF_CHECKOUT/gui-tests/crates" --workspace -o {out}
