// Names the version step that a crate's changes need, and whether the new version takes it.
import type SemVer from 'semver/classes/semver.js';
import parse from 'semver/functions/parse.js';
import type { Impact, VersionStep, VersionVerdict } from './model/entry.js';

const STEPS: readonly VersionStep[] = ['none', 'patch', 'minor', 'major'];

const CHANGES: Readonly<Record<Impact, string>> = {
  breaking: 'breaking changes',
  compatible: 'compatible changes',
  docs: 'changes to its docs',
};

/** `impact` is the highest among the crate's entries. A side that lacks the crate has no version. */
export function judgeVersion(
  crate: string,
  impact: Impact | undefined,
  before?: string,
  after?: string,
): VersionVerdict {
  const [old, current] = [parse(before), parse(after)];
  const needed = neededStep(impact, old);
  const known = { crate, before: old?.raw, after: current?.raw, impact, needed };
  const summary = impact ? `\`${crate}\` has ${CHANGES[impact]}` : `The API of \`${crate}\` is the same`;
  if (!old || !current) {
    const isSufficient = impact === undefined || (!old && impact !== 'breaking');
    const reason = impact ? `${summary}, and no two versions to compare.` : `${summary}.`;
    return { ...known, taken: 'none', isSufficient, allowsBreaking: false, reason };
  }
  const taken = takenStep(old, current);
  // A pre-release promises nothing to the versions after it.
  const leavesPrerelease = old.prerelease.length > 0 && current.compare(old) > 0;
  const takes = (step: VersionStep): boolean =>
    leavesPrerelease || STEPS.indexOf(taken) >= STEPS.indexOf(step);
  const verdict = {
    ...known,
    taken,
    isSufficient: takes(needed),
    allowsBreaking: takes(neededStep('breaking', old)),
  };
  if (needed === 'none') return { ...verdict, reason: `${summary}.` };
  const lowestSufficient = parse(old.version)?.inc(old.prerelease.length > 0 ? 'prerelease' : needed).version;
  let outcome = `${current.version} ${verdict.isSufficient ? 'is enough' : 'is not enough'}`;
  if (current.compare(old) === 0) outcome = `the version is still ${old.version}`;
  const reason = `${summary}, which need version ${lowestSufficient ?? ''} or later, and ${outcome}.`;
  return { ...verdict, lowestSufficient, reason };
}

/** For Cargo, the first number that is not zero is the one that breaking changes raise. */
function neededStep(impact: Impact | undefined, old: SemVer | null): VersionStep {
  if (!impact) return 'none';
  if (impact === 'docs' || (old?.major === 0 && old.minor === 0)) return 'patch';
  if (old?.major === 0) return impact === 'breaking' ? 'minor' : 'patch';
  return impact === 'breaking' ? 'major' : 'minor';
}

function takenStep(old: SemVer, current: SemVer): VersionStep {
  if (current.compareMain(old) <= 0) return 'none';
  if (current.major > old.major) return 'major';
  return current.minor > old.minor ? 'minor' : 'patch';
}
