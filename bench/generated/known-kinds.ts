// The kinds of difference from rustdoc that generated crates may show, beyond those of any crate.
import type { Difference, KnownKind, Sides } from '../oracle/compare.js';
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

/** The source line of a warning. */
function warnedLine({ aspect, key }: Difference, crate: GeneratedCrate): string {
  const [, file = '', line] = (aspect === 'warnings' && /^(.*):(\d+) /.exec(key)) || [];
  return sourcesOf(crate)[file]?.split('\n')[Number(line) - 1] ?? '';
}
