// The changes that belong to no single page: states such as open settings, findings, and files that no page loads.
import { UsageError } from '../../platform/errors.js';
import { groupBy } from '../../platform/grouping.js';
import { shortHash } from '../../platform/hash.js';
import { isRedirect } from '../redirect-page.js';
import {
  picturesOf,
  screenshotViews,
  showsDifference,
  type Task,
  type ReviewContext,
} from './page-changes.js';
import { unloadedFiles } from './compare/files.js';
import { changedAssets, comparableHtml, isIgnored, type PageComparison } from './compare/pages.js';
import { isSourcePage, type Sides } from './compare/side.js';
import { type Finding, type Findings, sectionsOf } from './findings/table.js';
import type { Change, FileChange, SemanticDiff } from './model/result.js';
import { type State, statesOf } from './model/settings.js';

/** The changes that findings form by themselves, such as each new problem. */
export function findingChanges(findings: Findings): Change[] {
  return sectionsOf(findings)
    .filter(({ hasOwnChanges }) => hasOwnChanges)
    .flatMap(({ name: kind, setName, findings: all }) => {
      const set =
        setName === undefined
          ? undefined
          : siteChange(
              kind,
              setName,
              all.map(({ identityInSet }) => identityInSet),
            );
      const ofSet = set && {
        alsoApprovedAs: { id: set.id, subjects: set.subjects },
      };
      return Array.from(
        groupBy(all, ({ subject = '' }) => subject),
        ([name, group]) => ({ ...siteChange(kind, name, identitiesOf(group)), ...ofSet }),
      );
    });
}

/** One for each cause, so that an approval does not depend on how many pages repeat a finding. */
function identitiesOf(findings: readonly Finding[]): unknown[] {
  const byCause = groupBy(findings, (finding) => finding.cause ?? finding);
  return Array.from(byCause.values(), ([first]) => first?.identity);
}

export function fileChanges(sides: Sides, files: readonly FileChange[], ignore: readonly string[]): Change[] {
  const compared = files.filter(({ path }) => !isIgnored(path, ignore));
  return unloadedFiles(sides, compared).map(({ path, status, digest }) => ({
    ...siteChange('file', path, digest),
    status,
    note: 'No page loads this file directly, so no picture shows what it changes.',
  }));
}

/** An approval of the change is tied to a hash of `content`. */
export function siteChange(kind: Change['kind'], name: string, content: unknown): Change {
  const fingerprint = shortHash(JSON.stringify(content));
  const subjects = [{ name, fingerprint }];
  return {
    id: shortHash(name + fingerprint),
    kind,
    title: name,
    status: 'changed',
    subjects,
    approved: false,
    shots: [],
  };
}

/** A state is rendered when its page, a file that the page loads, or for a search the index, has changed. */
export function stateTasks(
  compared: PageComparison,
  semantics: SemanticDiff,
  context: ReviewContext,
): Task[] {
  const { sides, settings, renderer } = context;
  const { edited, withChangedAssets } = compared;
  const onBothSides = [...edited.filter(({ status }) => status === 'changed'), ...withChangedAssets];
  const isRestyled = onBothSides.some(({ assets }) =>
    assets.names.some((name) => /\.css$|static\.files\//.test(name)),
  );
  const states = renderer ? statesOf(settings, isRestyled) : [];
  const pages = states.length === 0 ? [] : [...onBothSides.map(({ path }) => path), ...compared.same].sort();
  return states.flatMap((state) => {
    const page = pageFor(state, pages, sides);
    if (page === undefined) return [];
    const assets = changedAssets(sides, page).digest;
    const [before, after] = [comparableHtml(sides.base, page), comparableHtml(sides.head, page)];
    const causes = [
      assets,
      before === after ? '' : after,
      state.search === undefined ? '' : JSON.stringify(semantics.search),
    ];
    if (causes.every((cause) => cause === '' || cause === '[]')) return [];
    const change = siteChange('state', `state ${state.name}`, causes);
    const run = async (): Promise<Change[]> => {
      const screenshots = await screenshotViews({ page, state, save: context.save }, context, assets !== '');
      if (settings.states && screenshots.every(({ shot, note }) => !shot && !note))
        throw new UsageError(
          `the state \`${state.name}\` never showed ${state.shows} on ${page}, on either side`,
        );
      const differing = screenshots.filter(showsDifference);
      return differing.length > 0 ? [{ ...change, ...picturesOf(differing) }] : [];
    };
    return [{ key: change.id, page, run }];
  });
}

function pageFor({ name, page }: State, pages: readonly string[], { base, head }: Sides): string | undefined {
  if (page !== undefined) {
    if (!base.files.has(page) && !head.files.has(page))
      throw new UsageError(`the state \`${name}\` is on ${page}, and neither site has that page`);
    return pages.includes(page) ? page : undefined;
  }
  const wanted = name === 'tooltip' ? /<a [^>]*class="tooltip"/ : /<body class="rustdoc mod crate"/;
  const candidates = name === 'tooltip' ? pages : pages.filter((path) => path.endsWith('/index.html'));
  return candidates.find(
    (path) =>
      !isSourcePage(path) &&
      [base, head].every((side) => wanted.test(side.text(path)) && !isRedirect(side.text(path))),
  );
}
