// The kinds of difference from rustdoc that generated crates may show, beyond those of any crate.
import { posix } from 'node:path';
import { pageOf, type Difference, type KnownKind, type Sides } from '../oracle/compare.js';
import { KNOWN_KINDS } from '../oracle/known-kinds.js';
import { sourcesOf } from './document.js';
import { nodesOf, type GeneratedCrate } from './tree.js';

export interface Trial extends Sides {
  readonly crate: GeneratedCrate;
}

export const GENERATED_KINDS: readonly KnownKind<Trial>[] = [
  ...KNOWN_KINDS,
  {
    name: '`static@` links to a `static mut`',
    cause: 'rustdoc takes `static@` to mean an immutable static, and calls the link broken. We resolve it.',
    matches: (difference, { crate }) =>
      Object.values(sourcesOf(crate)).some((source) => source.includes('static mut')) &&
      [difference.theirs ?? '', warnedLine(difference, crate)].some((text) => /\[`?static@/.test(text)),
  },
  {
    name: 'shadowed items of a glob',
    cause:
      'rustdoc gives a page to an item that a glob offers, even when another item of that name shadows it there.',
    matches: ({ key, ours = '', theirs = '' }, trial) =>
      shadowedNames(trial).some((name) => new RegExp(`\\b${name}\\b`).test(`${key} ${ours} ${theirs}`)),
  },
  {
    name: 'constant arguments of a private alias',
    cause:
      "Where rustdoc spells out a private alias, it prints the alias's const parameter in place of the argument.",
    matches: ({ aspect, ours, theirs }) => {
      if ((aspect !== 'declarations' && aspect !== 'headers') || ours === undefined || theirs === undefined)
        return false;
      const unwrapped = (text: string): string => text.replace(/\s/g, '').replaceAll(',)', ')');
      const pattern = unwrapped(theirs).replace(/\W/g, '\\$&').replace(/\bN\b/g, '[\\w:{}]+');
      return /\bN\b/.test(theirs) && new RegExp(`^${pattern}$`).test(unwrapped(ours));
    },
  },
  {
    name: 'links to an inlined item that its own crate hides',
    cause: 'rustdoc gives the item a page, and links to it from nowhere. We link to it.',
    matches: (difference, { crate }) =>
      nodesOf({ ...crate, items: [] }).some(({ attributes }) => attributes.includes('#[doc(hidden)]')) &&
      onlyAddsLinks(difference, (page) => isPageOfDependency(page, crate)),
  },
  {
    name: 'a page named `_`',
    cause:
      "rustdoc gives a page to another crate's `use Trait as _` when it inlines the module. We give it none.",
    matches: ({ key, ours }) => ours === undefined && /(trait\._\.html|#traits\/_|^trait .*::_)$/.test(key),
  },
  {
    name: 'one list of re-exports',
    cause:
      'The nightly lists `extern crate` and `use` under two headings of the same title. We keep one, as 1.95 does.',
    matches: ({ aspect, key }, { ours, theirs }) => {
      const [merged, split] = ['#reexports/', '#reexports-1/'].map((id) =>
        key.replace(/#reexports(-1)?\//, id),
      );
      return aspect === 'rows' && merged !== split && theirs.rows[split ?? ''] === ours.rows[merged ?? ''];
    },
  },
];

/** The names that two items have, where rustdoc shows one of them on a page that we give to the other, or do not have. */
function shadowedNames({ crate, ours, theirs }: Trial): string[] {
  const source = Object.values(sourcesOf(crate)).join('');
  if (!source.includes('::*')) return [];
  const names = nodesOf(crate).flatMap(({ name, text }) =>
    name === undefined || text.startsWith('use ') ? [] : name,
  );
  const hasOtherPage = (name: string): boolean =>
    Object.entries(theirs.declarations).some(
      ([page, text]) => page.endsWith(`.${name}.html`) && ours.declarations[page] !== text,
    );
  return names.filter((name, index) => names.indexOf(name) < index && hasOtherPage(name));
}

/** Whether our text is rustdoc's with more links, each to a page for which `isAllowed` holds. */
function onlyAddsLinks(
  { aspect, key, ours, theirs = '' }: Difference,
  isAllowed: (page: string) => boolean,
): boolean {
  const isAdded = (url: string): boolean =>
    !(aspect === 'links' ? theirs.split(' ').includes(url) : theirs.includes(`](${url})`)) &&
    isAllowed(posix.join(posix.dirname(pageOf(key)), pageOf(url)));
  if (ours === undefined || !['links', 'docs', 'rows'].includes(aspect)) return false;
  if (aspect === 'links')
    return (
      ours
        .split(' ')
        .filter((url) => !isAdded(url))
        .join(' ') === theirs
    );
  // A link that rustdoc does not make is left as it was written.
  const unlinked = theirs.replace(/\[(?:\w+@)?([^\]]*)\](?:\([\w:]*\))?(?!\()/g, '[$1]');
  return unlinked === ours.replace(/\]\(([^)]*)\)/g, (link, url: string) => (isAdded(url) ? ']' : link));
}

function isPageOfDependency(page: string, crate: GeneratedCrate): boolean {
  const name = /(\w+)(?:\/index)?\.html$/.exec(page)?.[1];
  const isOwn = nodesOf({ ...crate, dependency: [] }).some(
    (node) => node.name === name && !node.text.startsWith('use '),
  );
  return !isOwn && name !== 'index' && !page.includes('std:');
}

/** The source line of a warning. */
function warnedLine({ aspect, key }: Difference, crate: GeneratedCrate): string {
  const [, file = '', line] = (aspect === 'warnings' && /^(.*):(\d+) /.exec(key)) || [];
  return sourcesOf(crate)[file]?.split('\n')[Number(line) - 1] ?? '';
}
