// Finds the problems that `verify` reports in the head and not in the base.
import { join, relative, resolve } from 'node:path';
import { withSlashes } from '../../../platform/paths.js';
import { IgnoreList } from '../../links/ignore.js';
import type { Problem, ProblemKind } from '../../links/problem.js';
import { baselineEntry } from '../../verify/baseline-entry.js';
import { ignoreEntriesOf, verifyFiles, type VerifySettings } from '../../verify/verify.js';
import { problemKey } from '../findings/new-problems.js';
import type { Side, Sides } from './side.js';
import { filesToVerify } from './verify-scope.js';

/** The Cargo project that a side was built from. */
export interface ProjectFolder {
  readonly folder: string;
  /** Where the user has it, from the working folder. `folder` may be a temporary copy. */
  readonly shownAs: string;
}

export interface Verification {
  readonly verify?: VerifySettings;
  readonly base?: ProjectFolder;
  readonly head?: ProjectFolder;
}

/**
 * A page that is not as our generator recorded it is in the report already, as a changed page. An ignore entry may be
 * meant for a site that is built with other flags.
 */
const NOT_COMPARED: readonly ProblemKind[] = ['changed-file', 'extra-file', 'missing-file', 'unused-ignore'];

export async function newProblems(
  sides: Sides,
  { verify = {}, base, head }: Verification,
): Promise<Problem[]> {
  const { only, ignore, ignoreFile, baseline } = verify;
  const files = await filesToVerify(sides);
  const inHead = await problemsOf(sides.head, head, files, { only, ignore, ignoreFile, baseline });
  const found = inHead.filter(({ kind }) => !NOT_COMPARED.includes(kind));
  if (found.length === 0) return [];
  const added = withoutKnown(found, await problemsOf(sides.base, base, files, {}));
  // The cause of a problem may be known from a page that did not change.
  return files && added.length > 0
    ? withoutKnown(added, await problemsOf(sides.base, base, undefined, {}))
    : added;
}

function withoutKnown(found: readonly Problem[], before: readonly Problem[]): Problem[] {
  const known = new Set(before.map(problemKey));
  // A new page that repeats an item's summary repeats its old problems too, and the branch did not cause those.
  const causeOf = (problem: Problem): string => JSON.stringify(baselineEntry(problem));
  const knownCauses = new Set(before.filter(({ docsOf }) => docsOf !== undefined).map(causeOf));
  return found.filter((problem) => !known.has(problemKey(problem)) && !knownCauses.has(causeOf(problem)));
}

/** The generator's warnings are problems too, and the same ignore entries apply to them. */
export function withoutIgnored(warnings: readonly Problem[] = [], verify: VerifySettings = {}): Problem[] {
  const ignored = new IgnoreList(ignoreEntriesOf(verify));
  return warnings.filter(({ kind, page, target }) => !ignored.matches([kind, page, target]));
}

async function problemsOf(
  side: Side,
  project: ProjectFolder | undefined,
  files: ReadonlySet<string> | undefined,
  settings: VerifySettings,
): Promise<readonly Problem[]> {
  if (side.pages().length === 0) return [];
  const { problems } = await verifyFiles(side.site, files, {
    ...settings,
    projectFolders: project && [project.folder],
  });
  return problems.map((problem) => {
    if (!project || !problem.location) return problem;
    const file = withSlashes(join(project.shownAs, relative(project.folder, resolve(problem.location.file))));
    return { ...problem, location: { ...problem.location, file } };
  });
}
