// The whole of `docproof ci`: the base, both builds, the fixtures, the browser checks, the comparison and the verdict.
import { UsageError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { readApprovals, withApprovals } from '../review/approvals.js';
import type { DiffReport } from '../review/model/result.js';
import { withGate } from '../review/policy.js';
import { branchLines } from '../review/sources/branch-lines.js';
import { branchChanges } from '../review/sources/changed-files.js';
import { commitApprovals } from '../review/sources/commit-approvals.js';
import { type Source, WORKING_TREE } from '../review/sources/find.js';
import { Repository } from '../review/sources/git.js';
import { reportWithoutBuilding } from '../review/sources/unread-branch.js';
import { DEFAULT_PATHS } from '../runner/settings.js';
import { findBase } from './find-base.js';
import { type Checked, type GateSettings, leftOutOfVerify } from './settings.js';

/** A head that does not build gives a report that fails. Wrong use, or a base that cannot be had, throws a `UsageError`. */
export async function runGate(settings: GateSettings): Promise<DiffReport> {
  const { offline, failOn } = settings;
  const approvals = readApprovals(settings.approvals);
  const repository = await Repository.around('.');
  if (typeof repository === 'string')
    throw new UsageError(`\`ci\` compares a branch with its base, and needs a git repository: ${repository}`);
  const base = await findBase(repository, { given: settings.base, offline, env: process.env });
  const sources: [Source, Source] = [
    { kind: 'revision', origin: { name: base.name, commit: base.commit }, repository },
    {
      kind: 'working-tree',
      origin: { name: WORKING_TREE, commit: await repository.commitOf('HEAD') },
      repository,
    },
  ];

  const { report, checked, leftOut } = await check(sources, settings);
  const whole: DiffReport = {
    ...report,
    warnings: [...base.notes, ...report.warnings],
    approvedInCommits: await commitApprovals(sources),
  };
  const lines = await branchLines(sources, base.branchTip);
  return withGate(withApprovals(whole, approvals), { failOn, lines, checked, leftOut });
}

/** The code that builds, compares and tests is loaded only when it is needed. */
async function check(sources: readonly [Source, Source], settings: GateSettings): Promise<Checked> {
  const changes = await branchChanges(sources);
  const report = await reportWithoutBuilding(sources, changes, settings);
  if (!report) return (await import('./check-sides.js')).buildAndCheck(sources, changes, settings);
  const compared = { report, checked: [], leftOut: leftOutOfVerify(settings) };
  const mayHaveFixtures = settings.test.paths !== undefined || DEFAULT_PATHS.some((path) => isFolder(path));
  return mayHaveFixtures ? (await import('./check-sides.js')).addFixtures(compared, settings) : compared;
}
