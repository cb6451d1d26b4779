// Cuts a page's HTML into the parts that each show one item, and finds the parts that differ between two pages.
import { percentDecoded } from '../../../platform/paths.js';
import { withoutSoftBreaks } from '../compare/noise.js';

export interface Part {
  /**
   * `frame`: what stands around the content. `row`: an item in a module's list or in the list of all items.
   * `derived`: a section's heading, or data for tooltips, which follows from the other parts.
   */
  readonly kind: 'frame' | 'title' | 'declaration' | 'docs' | 'impl' | 'member' | 'row' | 'derived';
  /** Equal for the same part on both sides, and unique within a page. */
  readonly key: string;
  readonly id?: string;
  /** A member's path below its owner, such as `len` or `Variant::field`. */
  readonly name?: string;
  /** The heading of its section, such as `blanket-implementations`. */
  readonly section?: Part;
  /** For a member: the impl that holds it. */
  readonly impl?: Part;
  readonly html: string;
}

/** At least one side has the part. */
export interface PartChange {
  readonly before?: Part;
  readonly after?: Part;
}

const CONTENT_START = '<section id="main-content"';
const PART_START = new RegExp(
  [
    '<section id="(?<section>[^"]+)" class="(?!content)',
    '<span id="(?<field>(?:structfield|variant)\\.[^"]+)"',
    '<h[23] id="(?<heading>[^"]+)"(?= class="[^"]*section-header|>[^<]*</h3><ul class="all-items)',
    '(?<declaration><pre class="rust item-decl">)',
    '(?<docs><details class="toggle top-doc")',
    '(?<tooltips><script type="text/json" id="notable-traits-data">)',
    '(?<row><dt[ >]|<li>(?=<a href="[^"]*">[^<]*</a></li>))',
    '(?<end></main>)',
  ].join('|'),
  'g',
);
/** The sidebar's table of contents and the description repeat the content. */
const REPEATED_IN_FRAME =
  /<section id="rustdoc-toc">[^]*?<\/section>|<meta name="description" content="[^"]*">/g;
/** These stand around parts, depending on their neighbours, on whether they have docs, and on other crates' impls. */
const WRAPPER =
  /<\/?(?:details|summary|div|dl|ul|section)\b[^>]*>|<script src="[^"]*\.impl\/[^>]*><\/script>|<span class="item-info"><\/span>/g;
/** A repeated id is numbered by its position in the page. */
const ID_NUMBER = /((?: id="|href="#)[^"]*)-\d+(?=")/g;
const LINK_TITLE = / title="[a-z ]+ ([^\s"]+)"/g;

export function pageParts(html: string, isList: boolean): Part[] {
  const contentStart = Math.max(0, html.indexOf(CONTENT_START));
  const frame = html.slice(0, contentStart).replace(REPEATED_IN_FRAME, '');
  const parts: Part[] = [{ kind: 'frame', key: 'frame', html: frame }];
  const content = html.slice(contentStart);
  const repeats = new Map<string, number>();
  let section: Part | undefined;
  let impl: Part | undefined;
  let open: { groups: Record<string, string | undefined>; index: number } = { groups: {}, index: 0 };
  const close = (end: number): void => {
    const piece = content.slice(open.index, end);
    const described = describe(open.groups, piece, section, impl);
    const count = repeats.get(described.key) ?? 0;
    repeats.set(described.key, count + 1);
    const part = { ...described, key: `${described.key} ${count}`, html: piece };
    parts.push(part);
    if (open.groups.heading !== undefined) [section, impl] = [part, undefined];
    if (part.kind === 'impl') impl = part;
  };
  for (const { groups = {}, index } of content.matchAll(PART_START)) {
    const isInDocs = groups.row !== undefined && (!isList || (!section && open.groups.heading === undefined));
    if (isInDocs) continue;
    close(index);
    open = { groups, index };
  }
  close(content.length);
  return parts;
}

function describe(
  groups: Record<string, string | undefined>,
  html: string,
  section: Part | undefined,
  impl: Part | undefined,
): Omit<Part, 'html'> {
  const id = groups.section ?? groups.field;
  const stableId = id?.replace(/-\d+$/, '') ?? '';
  if (id?.startsWith('impl-')) return { kind: 'impl', key: stableId, id, section };
  if (id !== undefined) {
    const name = percentDecoded(stableId.slice(stableId.indexOf('.') + 1)).replace('.field.', '::');
    // A method may move from one inherent impl to another.
    const owner = impl && isTraitImpl(impl) ? impl.key : (section?.id?.match(/^deref-.*/)?.[0] ?? '');
    return { kind: 'member', key: `${owner} ${stableId}`, id, name, section, impl };
  }
  if (groups.heading !== undefined) return { kind: 'derived', key: groups.heading, id: groups.heading };
  if (groups.tooltips !== undefined) return { kind: 'derived', key: 'tooltips' };
  if (groups.declaration !== undefined) return { kind: 'declaration', key: 'declaration' };
  if (groups.docs !== undefined) return { kind: 'docs', key: 'docs' };
  if (groups.end !== undefined) return { kind: 'frame', key: 'end' };
  if (groups.row === undefined) return { kind: 'title', key: 'title' };
  const rowId = /^<dt[^>]* id="([^"]*)"/.exec(html)?.[1];
  return { kind: 'row', key: `row ${rowId ?? firstHref(html)}`, id: rowId, section };
}

export function changedParts(before: readonly Part[], after: readonly Part[]): PartChange[] {
  const old = new Map(before.map((part) => [part.key, part]));
  const changes: PartChange[] = [];
  for (const part of after) {
    const partner = old.get(part.key);
    old.delete(part.key);
    const isSame = partner && (partner.html === part.html || readsTheSame(partner, part));
    if (!isSame) changes.push({ before: partner, after: part });
  }
  return [...changes, ...Array.from(old.values(), (part) => ({ before: part }))];
}

function readsTheSame(before: Part, after: Part): boolean {
  return withoutSoftBreaks(comparable(before.html)) === withoutSoftBreaks(comparable(after.html));
}

/** Whether the members that the page's item has on both sides stand in another order. */
export function hasReorderedMembers(before: readonly Part[], after: readonly Part[]): boolean {
  const keysOf = (parts: readonly Part[]): Set<string> =>
    new Set(parts.filter(({ kind, key }) => kind === 'member' && key.startsWith(' ')).map(({ key }) => key));
  const [old, current] = [keysOf(before), keysOf(after)];
  return (
    [...old].filter((key) => current.has(key)).join() !== [...current].filter((key) => old.has(key)).join()
  );
}

export function comparable(html: string): string {
  return html.replace(WRAPPER, '').replace(ID_NUMBER, '$1');
}

/** The part without its docs and notices. */
export function signatureOf({ html }: Part): string {
  const end = html.search(/<\/section>|<div class="docblock|<dd>/);
  return end < 0 ? html : html.slice(0, end);
}

export function isTraitImpl({ id }: Part): boolean {
  return id?.includes('-for-') ?? false;
}

/** The paths of the items that the HTML links to, which a generator gives as each link's tooltip. */
export function linkedPaths(html: string): string[] {
  return Array.from(html.matchAll(LINK_TITLE), ([, path = '']) => path);
}

export function firstHref(html: string): string {
  return / href="([^"]*)"/.exec(html)?.[1] ?? '';
}
