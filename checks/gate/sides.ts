// Builds the base and the head for `docproof ci`, and compares the two builds.
import { FileError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { scratchFolder } from '../../platform/scratch.js';
import type { BuildFindings, Origin } from '../review/model/result.js';
import { buildSide, buildSides, type BuiltSide, type SideSettings } from '../review/sources/build.js';
import { compareBuilds } from '../review/sources/compare-builds.js';
import type { Source } from '../review/sources/find.js';
import { fetchDependencies } from './dependencies.js';

export interface BuiltSides {
  readonly base: BuiltSide;
  readonly head: BuiltSide;
  readonly findings: BuildFindings;
}

export interface SidesRequest extends SideSettings {
  readonly offline: boolean;
  readonly onBuild?: (origin: Origin) => void;
}

/** Throws a `FileError` when the head does not build. A base that does not build is a finding. */
export async function buildBothSides(
  sources: readonly [Source, Source],
  request: SidesRequest,
): Promise<BuiltSides> {
  const fetchErrors = new Set<string>();
  const beforeBuild = async (folder: string): Promise<void> => {
    const error = request.offline ? undefined : await fetchDependencies(folder);
    if (error !== undefined) fetchErrors.add(error);
  };
  const sides = await buildAndCompare(sources, { ...request, beforeBuild });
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
  request: SidesRequest,
): Promise<BuiltSides> {
  const [baseSource, headSource] = sources;
  const buildHeadAlone = async (): Promise<Omit<BuiltSides, 'findings'>> => {
    request.onBuild?.(headSource.origin);
    const head = await buildSide(headSource, request, { checkoutDir: scratchFolder('checkout') });
    return { base: { ...head, origin: { ...head.origin, ...baseSource.origin } }, head };
  };
  if (await isUnchanged(baseSource, headSource)) {
    const { base, head } = await buildHeadAlone();
    return { base, head, findings: compareBuilds(base, head) };
  }
  let building: Origin | undefined;
  try {
    const [base, head] = await buildSides(sources, request, (origin) => {
      building = origin;
      request.onBuild?.(origin);
    });
    return { base, head, findings: compareBuilds(base, head) };
  } catch (error) {
    if (!(error instanceof FileError) || building !== baseSource.origin) throw error;
    // The branch that mends a broken base must be able to pass.
    return { ...(await buildHeadAlone()), findings: baseFailure(error) };
  }
}

async function isUnchanged(base: Source, head: Source): Promise<boolean> {
  if (head.kind !== 'working-tree' || base.origin.commit !== head.origin.commit) return false;
  const status = [
    '--no-optional-locks',
    'status',
    '--porcelain',
    '--untracked-files=normal',
    '--ignore-submodules=none',
  ];
  return (await head.repository.output(status)) === '';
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
