// Turns what the comparison found into the changes of a report, and the tasks that finish them.
import { counted } from '../../platform/plural.js';
import { pictureTasks, withPages } from './cause-changes.js';
import { Explainer } from './causes/explain.js';
import { isImplList } from './compare/noise.js';
import { type EditedPage, NO_ASSETS, type PageComparison } from './compare/pages.js';
import { isSourcePage } from './compare/side.js';
import type { Change, SemanticDiff } from './model/result.js';
import { DEFAULT_MAX_RENDERED } from './model/settings.js';
import {
  assetTasks,
  diffPage,
  editGroups,
  editTask,
  type ReviewContext,
  type Task,
  TOO_MANY_CHANGES,
} from './page-changes.js';
import { findingChanges, stateTasks } from './site-changes.js';

export interface ReviewPlan {
  /** With the broken URLs marked that a change explains, and a note when not every change gets pictures. */
  readonly semantics: SemanticDiff;
  /** The changes that need no task. A task may add pictures to one of them. */
  readonly changes: readonly Change[];
  readonly tasks: readonly Task[];
  /** The pages that are no change of their own. */
  readonly explained: readonly EditedPage[];
}

export function planReview(pages: PageComparison, found: SemanticDiff, context: ReviewContext): ReviewPlan {
  const { sides, settings, renderer } = context;
  const explainer = new Explainer(sides, found.api, found.broken);
  const edited = pages.edited.map((page) => explainer.explain(page));
  const withOtherImpls = pages.withChangedAssets
    .filter(({ assets }) => assets.names.every(isImplList))
    .map((page) => explainer.explain({ ...page, status: 'changed' }))
    .filter(({ isExplained }) => isExplained);
  const explainedPaths = new Set(withOtherImpls.map(({ path }) => path));
  const diffed = [...edited, ...withOtherImpls].map((page) => diffPage(page, sides));

  const isSearchExplained = explainer.explainsSearch(found.search, diffed);
  const ofFindings = findingChanges({ ...found, search: isSearchExplained ? [] : found.search });
  const causes = withPages(ofFindings, diffed, context);
  const pictured = renderer
    ? causes.flatMap(({ change, pictured }) => (pictured ? { change, pictured } : []))
    : [];
  const groups = editGroups(diffed.filter(({ isExplained }) => !isExplained));

  // A picture is often all that shows a page's own change, so those keep half of the limit.
  const limit = settings.maxRendered ?? DEFAULT_MAX_RENDERED;
  const pageCount = groups.filter(([first]) => !isSourcePage(first.path)).length;
  const causeLimit = Math.min(pictured.length, limit - Math.min(pageCount, Math.floor(limit / 2)));
  const unpictured = new Set(pictured.slice(causeLimit).map(({ change }) => change));
  const wanted = pictured.length + pageCount;
  const note = `only the first ${limit} of ${counted(wanted, 'change')} have pictures; --max-rendered raises the limit`;

  const unchanged =
    settings.renderAll && renderer ? pages.same.map((path) => ({ path, assets: NO_ASSETS })) : [];
  const restyled = pages.withChangedAssets.filter(({ path }) => !explainedPaths.has(path));
  return {
    semantics: {
      ...found,
      broken: edited.flatMap(({ broken }) => broken),
      warnings: renderer && wanted > limit ? [note, ...found.warnings] : found.warnings,
    },
    changes: causes.map(({ change }) =>
      unpictured.has(change) ? { ...change, note: TOO_MANY_CHANGES } : change,
    ),
    tasks: [
      ...pictureTasks(pictured.slice(0, causeLimit), context),
      ...groups.map((group, at) => editTask(group, context, at < limit - causeLimit)),
      ...assetTasks([...restyled, ...unchanged], context),
      ...stateTasks(pages, found, context),
    ],
    explained: diffed.filter(({ isExplained }) => isExplained),
  };
}
