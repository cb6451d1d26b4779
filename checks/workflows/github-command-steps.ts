// The steps of a GitHub workflow that installs docproof with npm, and runs the command itself.
import { readFileSync } from 'node:fs';
import { packageFile } from '../../platform/package-files.js';
import {
  CI_CACHE_MEGABYTES,
  ciCommand,
  indent,
  installation,
  type JobSteps,
  LEAVE_VERDICT_TO_MERGE,
  PACKAGE_VARIABLE,
  type PackageSource,
  scalar,
  type WorkflowOptions,
} from './options.js';

export function commandSteps(source: PackageSource, options: WorkflowOptions): JobSteps {
  const { prefix, shards } = options;
  const install = installSteps(source, prefix);
  const ci = ciCommand(options);
  const shard = `${ci} --shard "$SHARD/${shards}" -o "$RUNNER_TEMP/report/$SHARD" ${LEAVE_VERDICT_TO_MERGE}`;
  const merge = 'docproof ci -o "$RUNNER_TEMP/report" --merge "$RUNNER_TEMP"/shards/*';
  return {
    whole: [
      install,
      RESTORE_CACHE,
      shellStep('Check the docs', [`${ci} -o "$RUNNER_TEMP/report"`], prefix, CACHE_VARIABLES),
      saveCacheStep('!cancelled()'),
      uploadStep('docs-report'),
    ].join('\n'),
    shard: [
      install,
      RESTORE_CACHE,
      shellStep('Check a part of the docs', [shard], prefix, [
        'SHARD: ${{ matrix.shard }}',
        ...CACHE_VARIABLES,
      ]),
      saveCacheStep('!cancelled() && matrix.shard == 1'),
      uploadStep('docs-report-shard-${{ matrix.shard }}'),
    ].join('\n'),
    merge: [
      install,
      DOWNLOAD_SHARDS,
      shellStep('Merge the shards', [merge], prefix),
      uploadStep('docs-report'),
    ].join('\n'),
  };
}

/** The steps of actions/comment/action.yml, with its script written out. */
export function commentCommandSteps(): string {
  const script = readFileSync(packageFile('actions', 'comment', 'write-comment.sh'), 'utf8');
  return `      # A run that wrote no report still replaces the last comment.
      - continue-on-error: true
        uses: actions/download-artifact@v8
        with:
          name: docs-report
          path: \${{ runner.temp }}/untrusted
          run-id: \${{ github.event.workflow_run.id }}
          github-token: \${{ github.token }}
      - id: comment
        name: Write the comment
        env:
          GH_TOKEN: \${{ github.token }}
          SUMMARY: \${{ runner.temp }}/untrusted/summary.md
        run: |
${indent(script.trimEnd().split(/\r?\n/), 10)}
      - if: steps.comment.outputs.number != ''
        uses: marocchino/sticky-pull-request-comment@v3
        with:
          header: docs-report
          number: \${{ steps.comment.outputs.number }}
          path: \${{ runner.temp }}/comment.md`;
}

const CACHE_FOLDER = '${{ runner.temp }}/docproof-cache';
const CACHE_VARIABLES = [`DOCPROOF_CACHE_DIR: ${CACHE_FOLDER}`, `DOCPROOF_CACHE_MB: ${CI_CACHE_MEGABYTES}`];

/** A saved cache cannot be changed, so each run saves a new one and starts from the latest. */
const RESTORE_CACHE = `      - id: cache
        uses: actions/cache/restore@v5
        with:
          path: ${CACHE_FOLDER}
          key: docproof-\${{ runner.os }}-\${{ github.run_id }}-\${{ github.run_attempt }}
          restore-keys: docproof-\${{ runner.os }}-`;

function saveCacheStep(condition: string): string {
  return `      - if: \${{ ${condition} && steps.cache.outputs.cache-primary-key != '' }}
        uses: actions/cache/save@v5
        with:
          path: ${CACHE_FOLDER}
          key: \${{ steps.cache.outputs.cache-primary-key }}`;
}

const DOWNLOAD_SHARDS = `      - uses: actions/download-artifact@v8
        with:
          pattern: docs-report-shard-*
          merge-multiple: true
          path: \${{ runner.temp }}/shards`;

function installSteps(source: PackageSource, prefix: string): string {
  const { commands, bin } = installation(source, '$RUNNER_TEMP/docproof');
  const variables =
    source.kind === 'variable' ? [`${PACKAGE_VARIABLE}: \${{ vars.${PACKAGE_VARIABLE} }}`] : [];
  const script = [...commands, `echo "${bin}" >> "$GITHUB_PATH"`];
  return `      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
${shellStep('Install docproof', script, prefix, variables)}`;
}

function shellStep(
  name: string,
  commands: readonly string[],
  prefix: string,
  variables: readonly string[] = [],
): string {
  const folder = prefix === '' ? [] : [`working-directory: ${scalar(prefix)}`];
  const env = variables.length === 0 ? [] : ['env:', ...variables.map((variable) => `  ${variable}`)];
  return `      - name: ${name}
${indent([...folder, ...env, 'run: |'], 8)}
${indent(commands, 10)}`;
}

function uploadStep(artifact: string): string {
  return `      - if: \${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: ${artifact}
          path: \${{ runner.temp }}/report
          overwrite: true`;
}
