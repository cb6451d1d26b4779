// Builds the base and the head for `docproof ci`, and compares the two builds.
import type { FileError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import type { BuildFindings, Origin } from '../review/model/result.js';
import { buildSide, buildSides, type BuiltSide } from '../review/sources/build.js';
import type { BranchChanges } from '../review/sources/changed-files.js';
import { compareBuilds } from '../review/sources/compare-builds.js';
import type { Source } from '../review/sources/find.js';
import { SideError, type SideSettings } from '../review/sources/placed-side.js';
import type { UnreadSettings } from '../review/sources/unread-branch.js';
import { fetchDependencies } from './dependencies.js';

export interface BuiltSides {
  readonly base: BuiltSide;
  readonly head: BuiltSide;
  readonly findings: BuildFindings;
}

export interface SidesRequest extends SideSettings, UnreadSettings {
  readonly offline: boolean;
  readonly onBuild?: (origin: Origin) => void;
}

/** Throws a `FileError` when the head does not build. A base that does not build is a finding. */
export async function buildBothSides(
  sources: readonly [Source, Source],
  changes: BranchChanges | undefined,
  request: SidesRequest,
): Promise<BuiltSides> {
  const fetchErrors = new Set<string>();
  const beforeBuild = async (folder: string): Promise<void> => {
    const error = request.offline ? undefined : await fetchDependencies(folder);
    if (error !== undefined) fetchErrors.add(error);
  };
  const sides = await buildAndCompare(sources, changes, { ...request, beforeBuild });
  const isIncomplete = [sides.base, sides.head].some(({ build }) =>
    build?.record.packages.some(({ missingDependencies }) => missingDependencies.length > 0),
  );
  const notes = isIncomplete
    ? Array.from(fetchErrors, (error) => `the dependencies could not be fetched: ${error}`)
    : [];
  return { ...sides, findings: { ...sides.findings, warnings: [...notes, ...sides.findings.warnings] } };
}

async function buildAndCompare(
  sources: readonly [Source, Source],
  changes: BranchChanges | undefined,
  request: SidesRequest,
): Promise<BuiltSides> {
  const [baseSource, headSource] = sources;
  const buildHeadAlone = async (): Promise<Omit<BuiltSides, 'findings'>> => {
    request.onBuild?.(headSource.origin);
    const head = await buildSide(headSource, request);
    return { base: { ...head, origin: { ...head.origin, ...baseSource.origin } }, head };
  };
  if (changes?.files.length === 0) {
    const { base, head } = await buildHeadAlone();
    return { base, head, findings: compareBuilds(base, head) };
  }
  try {
    const [base, head] = await buildSides(sources, request, { onBuild: request.onBuild, changes });
    return { base, head, findings: compareBuilds(base, head) };
  } catch (error) {
    if (!(error instanceof SideError) || error.source !== baseSource) throw error;
    // The branch that mends a broken base must be able to pass.
    const { base, head } = await buildHeadAlone();
    return { base: { ...base, traced: undefined }, head, findings: baseFailure(error) };
  }
}

function baseFailure({ reason }: FileError): BuildFindings {
  const cause = /^error(?:\[\w+\])?: (.*)/m.exec(reason)?.[1] ?? reason.split('\n')[0] ?? '';
  return {
    unchecked: [
      {
        reason: `the docs of the base do not build (${cause}), so nothing was compared with them; those of the branch do build`,
        file: 'Cargo.toml',
        fingerprint: shortHash(`base: ${cause}`),
      },
    ],
    warnings: [],
  };
}
