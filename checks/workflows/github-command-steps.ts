// The steps of a GitHub workflow that installs docproof with npm, and runs the command itself.
import { readFileSync } from 'node:fs';
import { packageFile } from '../../platform/package-files.js';
import {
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
      shellStep('Check the docs', [`${ci} -o "$RUNNER_TEMP/report"`], prefix),
      uploadStep('docs-report'),
    ].join('\n'),
    shard: [
      install,
      shellStep('Check a part of the docs', [shard], prefix, 'SHARD: ${{ matrix.shard }}'),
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

const DOWNLOAD_SHARDS = `      - uses: actions/download-artifact@v8
        with:
          pattern: docs-report-shard-*
          merge-multiple: true
          path: \${{ runner.temp }}/shards`;

function installSteps(source: PackageSource, prefix: string): string {
  const { commands, bin } = installation(source, '$RUNNER_TEMP/docproof');
  const variable =
    source.kind === 'variable' ? `${PACKAGE_VARIABLE}: \${{ vars.${PACKAGE_VARIABLE} }}` : undefined;
  const script = [...commands, `echo "${bin}" >> "$GITHUB_PATH"`];
  return `      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
${shellStep('Install docproof', script, prefix, variable)}`;
}

function shellStep(name: string, commands: readonly string[], prefix: string, variable?: string): string {
  const folder = prefix === '' ? [] : [`working-directory: ${scalar(prefix)}`];
  const env = variable === undefined ? [] : ['env:', `  ${variable}`];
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
