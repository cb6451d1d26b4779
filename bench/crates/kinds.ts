// The kinds of difference from `cargo doc` that real crates still show. docs/conformance.md lists them.
import { pageOf, type Difference, type KnownKind, type Sides } from '../oracle/compare.js';

export interface CrateSides extends Sides {
  readonly frontEnd?: string;
}

/** What Rust 1.96 renamed, made generic or added, as far as the crates of the two lists show it. */
const CHANGED_IN_STD =
  /Atomic(%3C|<|Bool|Ptr|[IU](\d|size))|sync\/atomic\/|\bExclusive\b|SyncView|core\/range\/|RangeFrom%3Cusize%3E%3E-for-CStr-1/;

export const CRATE_KINDS: readonly KnownKind<CrateSides>[] = [
  {
    name: 'std of another release',
    cause: 'Our index is of Rust 1.96, where `AtomicU8` is an alias of `Atomic<u8>`, for example.',
    matches: ({ key, ours = '', theirs = '' }) =>
      CHANGED_IN_STD.test(`${key.replace(/^[^#]*/, '')} ${ours} ${theirs}`),
  },
  {
    name: "std's comments",
    cause:
      "They are read from the source on this machine, without std's private imports or its deprecation notes.",
    matches: (difference, sides) =>
      (difference.aspect === 'docs' && isFromStd(difference, sides)) ||
      (difference.aspect === 'notes' && /^👎Deprecated since 1\.\d+\.0$/u.test(difference.ours ?? '')),
  },
  {
    name: 'rebased links in summaries',
    cause: 'We rewrite a relative link for the page that shows the summary. rustdoc leaves it broken.',
    matches: ({ aspect, key, ours = '', theirs = '' }) =>
      (aspect === 'rows' || (aspect === 'docs' && /#impl-.*-for-.*\//.test(key))) &&
      withoutFolders(ours) === withoutFolders(theirs),
  },
  {
    name: "conditions of another crate's impls",
    cause: "Without `doc_cfg`, rustdoc still shows a dependency's features on its impls. We do not.",
    matches: ({ aspect, key, ours, theirs = '' }) =>
      aspect === 'notes' && key.includes('#impl-') && ours === undefined && theirs.startsWith('Available on'),
  },
  {
    name: 'comments in playground links',
    cause:
      "rustdoc drops a comment after an example's last statement from the link that runs it. We keep it.",
    matches: ({ aspect, ours = '', theirs = '' }) =>
      aspect === 'docs' &&
      ours.replace(/(\+|%0A)+\/\/[^&]*?(?=%0A%7D&edition)/g, (comment) =>
        theirs.includes(comment) ? comment : '',
      ) === theirs,
  },
  {
    name: 'the explanation of a non-exhaustive variant',
    cause: 'We word it ourselves.',
    matches: ({ aspect, key, theirs = '' }) =>
      aspect === 'docs' && key.endsWith('.fields') && theirs.startsWith('Non-exhaustive'),
  },
  {
    name: 'repeated bounds',
    cause:
      'rustdoc shows `Clone + Clone` when a derive adds a bound that the where clause has. We show it once.',
    matches: ({ key }, { ours, theirs }) => {
      const written = theirs.headers[key];
      return (
        written !== ours.headers[key] &&
        written?.replace(/\b(\w+)((?: \+ [^,]+?)?) \+ \1\b/g, '$1$2') === ours.headers[key]
      );
    },
  },
  {
    name: 'values of pointers',
    cause: 'We do not evaluate a constant that is a pointer.',
    matches: ({ aspect, theirs = '' }) => aspect === 'declarations' && /\/\/ \{0x\w+ as \*/.test(theirs),
  },
  {
    name: "a blanket impl on its trait's argument",
    cause:
      'rustdoc lists `impl<T> Trait<Local> for T` as a blanket impl of `Local` even when it does not apply to it.',
    matches: ({ key, ours }) => {
      const name = /(\w+)\.html$/.exec(pageOf(key))?.[1];
      return (
        ours !== undefined &&
        new RegExp(`#impl-\\w+%3C[^/]*\\b${name}\\b[^/]*-for-[A-Z]\\d?(/|$)`).test(key.replace('%3C', '%3C '))
      );
    },
  },
  {
    name: "private aliases in rustdoc's JSON",
    cause:
      'rustdoc marks notable traits on a type that a private alias names, and its JSON has no such alias.',
    matches: ({ ours, theirs = '' }, { frontEnd }) =>
      frontEnd === "rustdoc's JSON" && theirs.includes(' ⓘ') && theirs.replaceAll(' ⓘ', '') === ours,
  },
];

/** A member that `Deref` brings, or one whose comment links to std's docs on both sides. */
function isFromStd({ key, ours = '', theirs = '' }: Difference, sides: Sides): boolean {
  const target = /#deref-methods-(%5B|\w+)/.exec(key)?.[1];
  const isOwn = Object.keys(sides.theirs.pages).some((page) => page.endsWith(`.${target}.html`));
  return (
    (target !== undefined && (!isOwn || ours.includes('](std:'))) ||
    [ours, theirs].every((text) => text.includes('[Read more](std:'))
  );
}

/** Keeps the last part of each link: its fragment, or else its file. */
function withoutFolders(text: string): string {
  return text.replace(/\]\([^)]*?([^/#)]*)\)/g, ']($1)');
}
