// Traces each changed page to its causes, so that a report lists a fact once, however many pages repeat it.
import { groupBy, append } from '../../../platform/grouping.js';
import { memoized } from '../../../platform/lazy.js';
import type { ApiEntry } from '../../api/model/entry.js';
import { isRedirect } from '../../redirect-page.js';
import type { EntryChange } from '../../search/entry-change.js';
import { implListMarkup, isImplList } from '../compare/noise.js';
import { comparableHtml, type EditedPage } from '../compare/pages.js';
import { isSourcePage, type Side, type Sides } from '../compare/side.js';
import type { BrokenUrl } from '../findings/broken-urls.js';
import { EntryIndex, itemPathOf, parentOf } from './entry-index.js';
import { changedParts, hasReorderedMembers, pageParts, type Part, type PartChange } from './page-parts.js';
import { entriesCausing, isFromStd } from './part-causes.js';

export type Cause = ApiEntry | 'std';

export interface ExplainedPage extends EditedPage {
  /** For each cause, the parts that show it. A page that is explained as a whole has none. */
  readonly causes: ReadonlyMap<Cause, readonly PartChange[]>;
  /** True when its causes account for all that changed, so that the page needs no review of its own. */
  readonly isExplained: boolean;
  /** The parts that nothing explains. */
  readonly rest: readonly PartChange[];
  readonly broken: readonly BrokenUrl[];
}

type Causes = readonly Cause[];

/** When more parts than this have the same list of causes, the others are recorded under its first cause alone. */
const MAX_SHARED_PARTS = 16;
const ID = / id="([^"]+)"/g;

export class Explainer {
  private readonly hasApi: boolean;
  private readonly index: EntryIndex;
  private readonly bySourcePage: ReadonlyMap<string | undefined, readonly { entry: ApiEntry }[]>;
  private readonly brokenByPage: ReadonlyMap<string, readonly BrokenUrl[]>;

  constructor(
    private readonly sides: Sides,
    api: readonly ApiEntry[] | undefined,
    broken: readonly BrokenUrl[],
  ) {
    const entries = api ?? [];
    this.hasApi = api !== undefined;
    this.index = new EntryIndex(entries);
    this.brokenByPage = groupBy(broken, ({ page }) => page);
    const places = entries.flatMap((entry) =>
      [entry.before, entry.after].flatMap((state) =>
        state?.source ? { entry, file: state.source.file } : [],
      ),
    );
    this.bySourcePage = groupBy(places, ({ entry, file }) => this.sourcePageOf(entry, file));
  }

  explain(page: EditedPage): ExplainedPage {
    const { path, status } = page;
    const { base, head } = this.sides;
    if (isSourcePage(path))
      return this.asWhole(page, this.bySourcePage.get(path)?.map(({ entry }) => entry) ?? []);
    const hasContent = status === 'changed' && [base, head].every((side) => !isRedirect(side.text(path)));
    if (hasContent) return this.byParts(page);
    const paths = [path, ...[base, head].flatMap((side) => redirectOf(side, path) ?? [])];
    return this.asWhole(
      page,
      paths.flatMap((shown) => this.index.addingOrRemoving(itemPathOf(shown) ?? '')),
    );
  }

  /** Whether every change of the search index repeats an entry, or a page's change that has a cause. */
  explainsSearch(changes: readonly EntryChange[], pages: readonly ExplainedPage[]): boolean {
    const items = new Set(pages.filter(({ causes }) => causes.size > 0).map(({ path }) => itemPathOf(path)));
    return changes.every(({ entry }) => {
      const path = /(?:^| )([^\s(:]+(?:::[^\s(:<]+)+)/.exec(entry)?.[1] ?? entry.split(' ').at(-1) ?? '';
      return this.index.of(path).length > 0 || items.has(path) || items.has(parentOf(path));
    });
  }

  private asWhole(page: EditedPage, entries: readonly ApiEntry[]): ExplainedPage {
    const broken = this.brokenUrls(page, () => entries.some(breaksUrls));
    const causes = new Map(entries.map((entry) => [entry, []]));
    return {
      ...page,
      causes,
      rest: [],
      broken,
      isExplained: entries.length > 0 && broken.every(isExplained),
    };
  }

  private byParts(page: EditedPage): ExplainedPage {
    const { path, assets } = page;
    const { base, head } = this.sides;
    const [before, after] = [partsOf(base, page), partsOf(head, page)];
    const context = { page: path, item: itemPathOf(path) ?? '', index: this.index };
    const isOtherToolchain = generatorVersion(base.text(path)) !== generatorVersion(head.text(path));
    const causes = new Map<Cause, PartChange[]>();
    const rest: PartChange[] = [];
    const uses = new Map<Causes, number>();
    const toRecord = (list: Causes): Causes => {
      const count = (uses.get(list) ?? 0) + 1;
      uses.set(list, count);
      return count > MAX_SHARED_PARTS ? list.slice(0, 1) : list;
    };
    const breaksPart = new Map<Part | undefined, boolean>();
    for (const change of changedParts(before, after)) {
      if ((change.after ?? change.before)?.kind === 'derived') continue;
      let found: readonly Causes[] = entriesCausing(change, context);
      if (found.length === 0 && isFromStd(change, isOtherToolchain)) found = [['std']];
      if (found.length === 0) rest.push(change);
      for (const cause of new Set(found.flatMap(toRecord))) append(causes, cause, change);
      breaksPart.set(change.before, found.some(anyBreaksUrls));
    }
    const hasBreakingCause = [...causes.keys()].some(breaksUrls);
    const partOfId = new Map(
      this.brokenByPage.has(path)
        ? before.flatMap((part) => Array.from(part.html.matchAll(ID), ([, id]) => [id, part] as const))
        : [],
    );
    // The anchor of a part that did not change is lost when an earlier part that had the same id goes.
    const broken = this.brokenUrls(page, ({ anchor = '' }) => {
      // A blanket impl's members are documented at their trait, and come and go with dependencies.
      if (this.hasApi && partOfId.get(anchor)?.section?.id === 'blanket-implementations') return true;
      const isNumbered = /-\d+$/.test(anchor);
      return (isNumbered ? undefined : breaksPart.get(partOfId.get(anchor))) ?? hasBreakingCause;
    });
    const isComplete =
      rest.length === 0 && assets.names.every(isImplList) && !hasReorderedMembers(before, after);
    return {
      ...page,
      causes,
      rest,
      broken,
      isExplained: causes.size > 0 && isComplete && broken.every(isExplained),
    };
  }

  private brokenUrls({ path }: EditedPage, hasCause: (url: BrokenUrl) => boolean): BrokenUrl[] {
    // These URLs follow from private modules and from the names of generics, and the page's change covers them.
    const isIncidental = ({ anchor, wasRedirect }: BrokenUrl): boolean =>
      this.hasApi && (isSourcePage(path) || wasRedirect === true || anchor?.startsWith('impl-') === true);
    return (this.brokenByPage.get(path) ?? []).map((url) =>
      isIncidental(url) || hasCause(url) ? { ...url, explained: true } : url,
    );
  }

  /** A source page is named by its crate, and by the file's path below the folder of the crate's root file. */
  private sourcePageOf({ crates }: ApiEntry, file: string): string | undefined {
    const segments = file.split('/');
    return segments
      .flatMap((_, at) => crates.map((crate) => `src/${crate}/${segments.slice(at).join('/')}.html`))
      .find((page) => this.sides.head.files.has(page) || this.sides.base.files.has(page));
  }
}

/** With the impls that the page's scripts add to it. */
function partsOf(side: Side, { path, assets }: EditedPage): Part[] {
  const lists = assets.names.filter((name) => isImplList(name) && side.files.has(name));
  const added = lists.map((name) => implListMarkup(name, side.text(name)).join('')).join('');
  return pageParts(comparableHtml(side, path) + added, /(?:^|\/)(?:index|all)\.html$/.test(path));
}

function redirectOf(side: Side, path: string): string | undefined {
  return side.files.has(path) && isRedirect(side.text(path)) ? side.scan(path).redirect : undefined;
}

function generatorVersion(html: string): string | undefined {
  return / data-rustdoc-version="([^"]*)/.exec(html)?.[1];
}

/** A URL that a compatible change breaks is news, and is reported by itself. */
function breaksUrls(cause: Cause): boolean {
  return cause === 'std' || cause.impact === 'breaking';
}

const anyBreaksUrls = memoized((causes: Causes) => causes.some(breaksUrls));

function isExplained({ explained }: BrokenUrl): boolean {
  return explained === true;
}
