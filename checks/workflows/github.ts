// The files that `docproof init` writes: a config, and a GitHub Actions workflow.

export interface WorkflowOptions {
  readonly source: PackageSource;
  /** Whether the config names the fixtures' place. Otherwise they run once there is a `fixtures/`. */
  readonly hasOwnPaths: boolean;
  readonly usesCargo: boolean;
  /** The project's folder within the repository: empty, or with a final slash. */
  readonly prefix: string;
  readonly shards: number;
}

/** docproof is in no registry, so it is never installed by name: whoever took that name would run in the job. */
export type PackageSource =
  | { readonly kind: 'dependency'; readonly isLocked: boolean }
  | { readonly kind: 'given'; readonly spec: string }
  | { readonly kind: 'variable' };

export const PACKAGE_VARIABLE = 'DOCPROOF_PACKAGE';

export function configText(generator: string): string {
  return `import { defineConfig } from 'docproof';

export default defineConfig({
  // 'builtin' needs no Rust toolchain; 'rustdoc' runs cargo doc.
  generator: '${generator}',
  test: { paths: ['fixtures'] },
  diff: {
    // Source pages change with every edit of the code.
    ignore: ['src/*'],
    cargoFlags: [],
    viewports: ['1280x800'],
  },
});
`;
}

export function workflowText(options: WorkflowOptions): string {
  const { prefix, shards } = options;
  const defaults = prefix === '' ? '' : `\ndefaults:\n  run:\n    working-directory: ${scalar(prefix)}\n`;
  return `name: Docs

on:
  pull_request:

permissions:
  contents: read

concurrency:
  group: docs-\${{ github.ref }}
  cancel-in-progress: true
${defaults}
jobs:
${shards > 1 ? shardedJobs(options) : singleJob(options)}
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
          REPORT: \${{ needs.docs.outputs.report }}
        run: printf '\\n[Download the report](%s), and open its index.html.\\n' "$REPORT" >> summary.md${prefix === '' ? '' : '\n        working-directory: .'}
      - uses: marocchino/sticky-pull-request-comment@v2
        with:
          header: docproof
          path: summary.md
`;
}

const ALWAYS = 'if: ${{ !cancelled() }}';
const REPORTERS = '--reporter pretty --reporter github';
const BASE = '"origin/$GITHUB_BASE_REF"';
const OUTPUTS = `    outputs:
      report: \${{ steps.report.outputs.artifact-url }}`;
const UPLOAD_REPORT = `      - id: report
        ${ALWAYS}
        uses: actions/upload-artifact@v4
        with:
          name: docs-report
          path: \${{ runner.temp }}/report
          overwrite: true
`;

function singleJob(options: WorkflowOptions): string {
  const docproof = commandOf(options);
  return `  docs:
    runs-on: ubuntu-latest
${OUTPUTS}
    steps:
${setUp(options)}
${fixtureStep(options, REPORTERS)}
${verifyStep(options)}
      - name: Compare with the base branch
        ${ALWAYS}
        run: ${docproof} diff ${BASE} -o "$RUNNER_TEMP/report" ${REPORTERS}
${UPLOAD_REPORT}`;
}

/** A shard's exit code 1 is left to the merge, which also fails when a shard wrote no report. */
function shardedJobs(options: WorkflowOptions): string {
  const { shards } = options;
  const docproof = commandOf(options);
  const part = `--shard "$SHARD/${shards}"`;
  const deferred = '|| [ $? -eq 1 ]';
  return `  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [${Array.from({ length: shards }, (_, at) => at + 1).join(', ')}]
    env:
      SHARD: \${{ matrix.shard }}
    steps:
${setUp(options)}
${fixtureStep(options, `${part} --reporter "json=$RUNNER_TEMP/shard/tests-$SHARD.json" ${deferred}`)}
      - name: Compare with the base branch
        ${ALWAYS}
        run: ${docproof} diff ${BASE} ${part} -o "$RUNNER_TEMP/shard/diff-$SHARD" ${deferred}
      - ${ALWAYS}
        uses: actions/upload-artifact@v4
        with:
          name: docs-shard-\${{ matrix.shard }}
          path: \${{ runner.temp }}/shard
          overwrite: true

  docs:
    needs: shard
    ${ALWAYS}
    runs-on: ubuntu-latest
${OUTPUTS}
    steps:
${setUp(options)}
      - uses: actions/download-artifact@v5
        with:
          pattern: docs-shard-*
          merge-multiple: true
          path: \${{ runner.temp }}/shards
${fixtureStep(options, `--merge "$RUNNER_TEMP"/shards/tests-*.json ${REPORTERS}`)}
${verifyStep(options)}
      - name: Merge the comparisons
        ${ALWAYS}
        run: ${docproof} diff --merge "$RUNNER_TEMP"/shards/diff-* -o "$RUNNER_TEMP/report" ${REPORTERS}
${UPLOAD_REPORT}`;
}

function setUp({ source }: WorkflowOptions): string {
  return `      - uses: actions/checkout@v5
        with:
          # The comparison needs the commit at which the branch parted from its base.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Install docproof
${installStep(source)}`;
}

/** Not `--global`, under which npm cannot build a package from a git URL. */
function installStep(source: PackageSource): string {
  if (source.kind === 'dependency') return `        run: npm ${source.isLocked ? 'ci' : 'install'}`;
  const spec = source.kind === 'given' ? scalar(source.spec) : `\${{ vars.${PACKAGE_VARIABLE} }}`;
  return `        env:
          ${PACKAGE_VARIABLE}: ${spec}
        run: |
          : "\${${PACKAGE_VARIABLE}:?set this repository variable to a git URL or a tarball of docproof}"
          npm install --prefix "$RUNNER_TEMP/docproof" "$${PACKAGE_VARIABLE}"
          echo "$RUNNER_TEMP/docproof/node_modules/.bin" >> "$GITHUB_PATH"`;
}

function commandOf({ source }: WorkflowOptions): string {
  return source.kind === 'dependency' ? 'npx docproof' : 'docproof';
}

function fixtureStep(options: WorkflowOptions, flags: string): string {
  const fixtures = `${options.prefix}fixtures/**`.replaceAll("'", "''");
  const condition = options.hasOwnPaths ? '' : `\n        if: ${scalar(`hashFiles('${fixtures}') != ''`)}`;
  return `      - name: Run the fixtures${condition}
        run: ${commandOf(options)} test ${flags}`;
}

/** The built-in generator reads dependencies from cargo's cache, so that links to their items resolve. */
function verifyStep(options: WorkflowOptions): string {
  const docproof = commandOf(options);
  const build = options.usesCargo
    ? ['cargo doc --no-deps --target-dir "$RUNNER_TEMP/site"']
    : ['cargo fetch', `${docproof} doc --no-deps -o "$RUNNER_TEMP/site/doc"`];
  return `      - name: Verify links, anchors and HTML
        ${ALWAYS}
        run: |
${build.map((line) => `          ${line}\n`).join('')}          ${docproof} verify "$RUNNER_TEMP/site/doc" ${REPORTERS}`;
}

/** JSON's strings are YAML's too. */
function scalar(text: string): string {
  return /^\w[\w @./()'*!=-]*$/.test(text) ? text : JSON.stringify(text);
}
