// Hangs pages under the changes that cause them, and plans one picture for each cause.
import { groupBy } from '../../platform/grouping.js';
import { shortHash } from '../../platform/hash.js';
import { memoized } from '../../platform/lazy.js';
import type { ApiEntry } from '../api/model/entry.js';
import { diffLines } from '../report/text-diff.js';
import { itemPathOf } from './causes/entry-index.js';
import type { Cause } from './causes/explain.js';
import { focusOn } from './causes/focus.js';
import type { PartChange } from './causes/page-parts.js';
import { pageText } from './compare/page-text.js';
import { isSourcePage } from './compare/side.js';
import { isRedirect } from '../redirect-page.js';
import { apiChangeName } from './findings/api-entries.js';
import type { Change, Subject } from './model/result.js';
import {
  type DiffedPage,
  MAX_PICTURED_PARTS,
  picturesOf,
  type ReviewContext,
  screenshotSections,
  screenshotViews,
  type Task,
} from './page-changes.js';
import type { Section } from './pixels/renderer.js';
import { siteChange } from './site-changes.js';

interface Showing {
  readonly cause: Cause;
  readonly page: DiffedPage;
  readonly parts: readonly PartChange[];
}

/** A change, and the place that shows it best. It has none when only lists and source pages show it. */
export interface CauseChange {
  readonly change: Change;
  readonly pictured?: Showing;
}

const STD_TITLE = 'text inherited from the standard library';

/** Returns `changes` in their order, followed by the change for the standard library, if that is a cause. */
export function withPages(
  changes: readonly Change[],
  pages: readonly DiffedPage[],
  context: ReviewContext,
): CauseChange[] {
  const showings = new Map<string, Showing[]>();
  for (const page of pages) {
    for (const [cause, parts] of page.causes) {
      const name = cause === 'std' ? STD_TITLE : apiChangeName(cause);
      if (!showings.get(name)?.push({ cause, page, parts })) showings.set(name, [{ cause, page, parts }]);
    }
  }
  const fromStd = showings.get(STD_TITLE);
  return [...changes, ...(fromStd ? [stdChange(fromStd)] : [])].map((change) => {
    const found = showings.get(change.title);
    if (!found) return { change };
    const subjects = new Map<string, Subject>(
      found.map(({ page: { name, fingerprint } }) => [name, { name, fingerprint }]),
    );
    const candidates = found.filter((showing) => canBePictured(showing, context));
    return {
      change: { ...change, shownOn: [...subjects.values()] },
      pictured: candidates.find(isAtDefinition) ?? candidates[0],
    };
  });
}

/** One task for each page, which is loaded once for all the causes that it shows. */
export function pictureTasks(causes: readonly Required<CauseChange>[], context: ReviewContext): Task[] {
  return Array.from(
    groupBy(causes, ({ pictured }) => pictured.page.path),
    ([page, onPage]) => ({
      key: onPage.map(({ change }) => change.id).join(),
      page,
      run: () => withPictures(page, onPage, context),
    }),
  );
}

async function withPictures(
  page: string,
  causes: readonly Required<CauseChange>[],
  context: ReviewContext,
): Promise<Change[]> {
  const sections = causes.map(({ pictured }) => sectionOf(pictured));
  const wanted = sections.filter((section) => section !== undefined);
  const ofSections = await screenshotSections(page, wanted, context, false);
  const ofPage = sections.includes(undefined)
    ? await screenshotViews({ page, save: context.save }, context, false)
    : [];
  return causes.map(({ change }, at) => {
    const section = sections[at];
    const screenshots = section
      ? ofSections[wanted.indexOf(section)]?.filter(({ shot }) => shot?.regions.length !== 0)
      : ofPage;
    return { ...change, ...picturesOf(screenshots ?? []) };
  });
}

/** Undefined when the page shows the cause as a whole. */
function sectionOf({ parts }: Showing): Section | undefined {
  const members = parts.filter(({ before, after }) => (after ?? before)?.kind !== 'declaration');
  return focusOn((members.length > 0 ? members : parts).slice(0, MAX_PICTURED_PARTS));
}

function canBePictured({ page, parts }: Showing, { sides }: ReviewContext): boolean {
  if (isSourcePage(page.path)) return false;
  if (parts.length > 0) return focusOn(parts) !== undefined;
  return [sides.base, sides.head].every(
    (side) => !side.files.has(page.path) || !isRedirect(side.text(page.path)),
  );
}

/** Whether the page is that of the changed item itself, or of the type or trait that has it as a member. */
function isAtDefinition({ cause, page }: Showing): boolean {
  if (cause === 'std') return false;
  const item = itemPathOf(page.path) ?? '';
  const isModule = page.path.endsWith('/index.html');
  return ownPaths(cause).some((path) => path === item || (!isModule && path.startsWith(`${item}::`)));
}

/** Leaves out the paths of what is folded under the entry. */
const ownPaths = memoized(({ paths, title, kind }: ApiEntry): readonly string[] => {
  const name = title.slice(title.lastIndexOf('::'));
  return kind === 'impl' ? paths : paths.filter((path) => path.endsWith(name) || path === title);
});

/** Each distinct edit counts once, so the approval does not depend on how many types repeat it. */
function stdChange(showings: readonly Showing[]): Change {
  const edits = new Map<string, { expected: string; actual: string }>();
  for (const { before, after } of showings.flatMap(({ parts }) => parts)) {
    const part = after ?? before;
    const key = `${/^impl-\w+/.exec((part?.impl ?? part)?.id ?? '')?.[0] ?? ''} ${part?.name ?? ''}`;
    if (!edits.has(key))
      edits.set(key, { expected: pageText(before?.html ?? ''), actual: pageText(after?.html ?? '') });
  }
  const textOf = (side: 'expected' | 'actual'): string =>
    [...edits.values()].flatMap((edit) => edit[side] || []).join('\n');
  const texts = { expected: textOf('expected'), actual: textOf('actual') };
  return {
    ...siteChange('std', STD_TITLE, shortHash(JSON.stringify(texts))),
    diff: { of: 'text', lines: diffLines(texts) },
  };
}
