// Decides what caused the change of one part of a page: entries of the API comparison, or another standard library.
import { posix } from 'node:path';
import { decodeHTML } from 'entities/decode';
import { memoized } from '../../../platform/lazy.js';
import type { ApiEntry } from '../../api/model/entry.js';
import { type EntryIndex, itemPathOf } from './entry-index.js';
import {
  comparable,
  firstHref,
  isTraitImpl,
  linkedPaths,
  type Part,
  type PartChange,
  signatureOf,
} from './page-parts.js';

export interface PageContext {
  readonly page: string;
  /** The path of the item that the page documents. Empty when it documents none. */
  readonly item: string;
  readonly index: EntryIndex;
}

type Entries = readonly ApiEntry[];

/**
 * Entries in several lists. Thousands of parts can each have the same thousands of causes, so the lists of the index
 * are passed on as they are, and never joined.
 */
type EntryLists = readonly Entries[];

const STD_SOURCE = /<a class="src[^"]*" href="https:\/\/doc\.rust-lang\.org\//;
const STD_TRAIT = /^trait (?:core|alloc|std)::/;

/** Empty when no entry explains the change. */
export function entriesCausing(change: PartChange, context: PageContext): EntryLists {
  const { before, after } = change;
  const part = after ?? before;
  if (!part) return [];
  const hasSameSignature =
    before && after && comparable(signatureOf(before)) === comparable(signatureOf(after));
  const mayBeDocs = part.kind === 'docs' || (hasSameSignature && part.kind !== 'declaration');
  // An edit of the docs does not explain a signature that reads differently, as it does with a renamed parameter.
  const fitting = (lists: EntryLists): EntryLists =>
    (mayBeDocs ? lists : lists.map(withoutDocs)).filter((entries) => entries.length > 0);
  for (const candidates of candidatesFor(part, change, context)) {
    const found = fitting(candidates);
    if (found.length > 0) return found;
  }
  return fitting(linkedEntries(change, context));
}

/** From the most direct cause to the least. */
function* candidatesFor(part: Part, change: PartChange, context: PageContext): Generator<EntryLists> {
  const { item, index } = context;
  const isOnBothSides = change.before !== undefined && change.after !== undefined;
  switch (part.kind) {
    case 'title':
    case 'docs':
      yield [index.of(item)];
      return;
    case 'declaration':
      yield [index.of(item), index.ofMembers(item).filter((entry) => isDeclaredIn(change, entry))];
      return;
    case 'row':
      yield [index.of(rowPath(part, context))];
      return;
    case 'impl':
      yield* implCandidates(part, context);
      return;
    case 'member': {
      const header = part.impl ?? (part.section?.id?.startsWith('deref-') ? part.section : undefined);
      const owners = header ? linkedPaths(signatureOf(header)) : [];
      const isOwn = !header || (header === part.impl && !isTraitImpl(header));
      const named = (owner: string): Entries => index.of(`${owner}::${part.name ?? ''}`);
      if (isOwn) yield [named(item)];
      yield owners.filter((owner) => owner !== item).map(named);
      if (header && !isOwn && !isOnBothSides) yield* implCandidates(header, context);
      yield [named(item)];
      if (header && !isOwn) yield implEntries(header, context);
      yield [withoutDocs(index.of(item))];
      return;
    }
    case 'frame':
    case 'derived':
      return;
  }
}

function* implCandidates(impl: Part, context: PageContext): Generator<EntryLists> {
  const { item, index } = context;
  const linked = linkedPaths(signatureOf(impl));
  yield implEntries(impl, context);
  yield linked.map((path) => index.addingOrRemoving(path));
  // Whether a blanket impl applies, and what `Deref` brings in, follows from the type's other impls.
  if (/^(?:blanket|deref)-/.test(impl.section?.id ?? impl.id ?? '')) {
    yield [index.implsOf(traitNameIn(impl))];
    yield [withoutDocs(index.implsOn(item))];
  }
  yield [item, ...linked].map((path) => withoutDocs(index.of(path)));
  if (!isTraitImpl(impl)) yield [index.ofMembers(item)];
}

/** The entries about this impl, or else about impls of the same trait for a type that the header names. */
function implEntries(impl: Part, { item, index }: PageContext): EntryLists {
  const name = impl.kind === 'impl' ? traitNameIn(impl) : 'Deref';
  const types = new Set([item, ...linkedPaths(signatureOf(impl))]);
  const header = decodeHTML(
    signatureOf(impl).replace(/^[^]*class="code-header">|<(div|span) class="where[^]*|<[^>]*>/g, ''),
  );
  const exact = index
    .implsWithHeader(header)
    .filter((entry) => isForeign(entry) || entry.paths.some((path) => types.has(path)));
  if (exact.length > 0) return [exact];
  const ofTrait = [...types].map((type) => index.implsOf(name, type));
  return ofTrait.some((entries) => entries.length > 0) || name === ''
    ? ofTrait
    : [foreignAmong(index.implsOf(name))];
}

const foreignAmong = memoized((entries: Entries): Entries => entries.filter(isForeign));

/** An impl for a type of another crate, or for every type, has no path of its type among those of the pages. */
function isForeign({ paths, crates }: ApiEntry): boolean {
  return !paths.some((path) => crates.includes(path.split('::')[0] ?? ''));
}

function traitNameIn(impl: Part): string {
  return isTraitImpl(impl) ? (/^impl-(\w+)/.exec(impl.id ?? '')?.[1] ?? '') : '';
}

/** A trait declares its methods. A type declares only its fields and variants. */
function isDeclaredIn({ after, before }: PartChange, { kind }: ApiEntry): boolean {
  return (
    kind === 'field' || kind === 'variant' || /\btrait /.test((after ?? before)?.html.slice(0, 300) ?? '')
  );
}

function rowPath({ id, html }: Part, { page, item }: PageContext): string {
  if (id?.startsWith('reexport.')) return `${item}::${id.slice('reexport.'.length).replace(/-\d+$/, '')}`;
  return itemPathOf(posix.join(posix.dirname(page), firstHref(html))) ?? '';
}

/** A link comes or goes with its target, and a tooltip with an impl of the returned type. */
function linkedEntries({ before, after }: PartChange, { index }: PageContext): EntryLists {
  if (!before || !after || after.kind === 'frame') return [];
  const [old, current] = [new Set(linkedPaths(before.html)), new Set(linkedPaths(after.html))];
  const differing = [...old, ...current].filter((path) => !old.has(path) || !current.has(path));
  const targets = differing.map((path) => index.addingOrRemoving(path));
  const hasTooltip = ({ html }: Part): boolean => html.includes(' data-notable-ty=');
  if (hasTooltip(before) === hasTooltip(after)) return targets;
  return [...targets, ...[...current].map((path) => withoutDocs(index.implsOn(path)))];
}

const withoutDocs = memoized((entries: Entries): Entries =>
  entries.filter(({ impact }) => impact !== 'docs'),
);

/** Whether the standard library wrote what changed. Its impls come and go only when `isOtherToolchain`. */
export function isFromStd({ before, after }: PartChange, isOtherToolchain: boolean): boolean {
  const sides = [before, after].filter((part) => part !== undefined);
  const [part] = sides;
  if (!part || (part.kind !== 'impl' && part.kind !== 'member')) return false;
  if (part.kind === 'impl' && sides.length === 1 && !isOtherToolchain) return false;
  if (sides.every((side) => STD_SOURCE.test(signatureOf(side)))) return true;
  const header = part.impl ?? part;
  const traitTitle = new RegExp(` title="(trait [\\w:]+::${traitNameIn(header)})"`).exec(header.html)?.[1];
  if (!STD_TRAIT.test(traitTitle ?? '')) return false;
  if (!before || !after) return part.section?.id === 'synthetic-implementations';
  // An author's docs are paragraphs, and a summary that is inherited from the trait is not.
  const isInherited = ({ html }: Part): boolean =>
    !/<div class="docblock">\s*<(?:p|h\d|div|[ou]l)\b/.test(html);
  return comparable(signatureOf(before)) === comparable(signatureOf(after)) && sides.every(isInherited);
}
