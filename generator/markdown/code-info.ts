// Parses a code fence's info string (`rust,no_run`, `text`, `{.class}`), and the hidden lines of an example.
import { type Edition, EDITIONS } from '../model/crate.js';

export interface CodeInfo {
  /** The info string as written. */
  readonly text: string;
  readonly isRust: boolean;
  /** The first word that is not an attribute. */
  readonly language?: string;
  /** Every such word. */
  readonly otherWords: readonly string[];
  readonly classes: readonly string[];
  readonly flags: ReadonlySet<CodeFlag>;
  /** From `ignore-NAME`. */
  readonly ignoredTargets: readonly string[];
  readonly errorCodes: readonly string[];
  readonly edition?: Edition;
  /** Messages for the `invalid_codeblock_attributes` lint, each with the first edition in which it applies. */
  readonly problems: readonly {
    readonly message: string;
    readonly help?: string;
    readonly since?: Edition;
  }[];
}

const FLAGS = [
  'ignore',
  'should_panic',
  'no_run',
  'compile_fail',
  'test_harness',
  'standalone_crate',
] as const;
export type CodeFlag = (typeof FLAGS)[number];

const known = new Map<string, CodeInfo>();

export function parseCodeInfo(text: string): CodeInfo {
  let info = known.get(text);
  if (!info) known.set(text, (info = interpret(text)));
  return info;
}

/** The lines that readers see. `# code` is hidden, and `##` stands for `#`. */
export function visibleCode(code: string): string {
  return linesOf(code)
    .filter((line) => !HIDDEN_LINE.test(line))
    .map(unescapeHash)
    .join('\n');
}

/** The lines that the compiler sees. */
export function compiledCode(code: string): string {
  return linesOf(code)
    .map((line) => (HIDDEN_LINE.test(line) ? line.trim().slice(2) : unescapeHash(line)))
    .join('\n');
}

const HIDDEN_LINE = /^\s*#( |\s*$)/;

function unescapeHash(line: string): string {
  return line.includes('##') ? line.replace(/^(\s*)##/, '$1#') : line;
}

function linesOf(code: string): string[] {
  return (code.endsWith('\n') ? code.slice(0, -1) : code).split('\n');
}

function interpret(text: string): CodeInfo {
  const { words, classes, error } = splitInfo(text);
  const problems: CodeInfo['problems'][number][] = error ? [{ message: error }] : [];
  const flags = new Set<CodeFlag>();
  const ignoredTargets: string[] = [];
  const errorCodes: string[] = [];
  const others: string[] = [];
  let edition: Edition | undefined;
  let saysRust = false;
  for (const word of words) {
    const flag = FLAGS.find((name) => name === word);
    if (flag) flags.add(flag);
    else if (word.startsWith('ignore-')) ignoredTargets.push(word.slice('ignore-'.length));
    else if (/^E\d{4}$/.test(word)) errorCodes.push(word);
    else {
      if (word === 'rust') saysRust = true;
      else if (word.startsWith('edition')) edition = EDITIONS.find((year) => word === `edition${year}`);
      else if (word !== 'custom') {
        problems.push(...misspelling(word));
        if (!/^rust20(15|18|21|24)$/.test(word)) others.push(word);
      }
      continue;
    }
    // An attribute marks the block as Rust only when no other language was named before it.
    saysRust ||= others.length === 0;
  }
  const isRust = !error && !words.includes('custom') && (others.length === 0 || saysRust);
  return {
    text,
    isRust,
    language: others[0],
    otherWords: others,
    classes,
    flags,
    ignoredTargets,
    errorCodes,
    edition,
    problems,
  };
}

function misspelling(word: string): CodeInfo['problems'] {
  const bare = word.toLowerCase().replace(/[-_]/g, '');
  const year = /^rust(20(?:15|18|21|24))$/.exec(word)?.[1];
  const flag = FLAGS.find((name) => name !== 'ignore' && name.replace('_', '') === bare);
  const attribute = bare === 'standalone' ? 'standalone_crate' : flag;
  const meant = year ? `edition${year}` : attribute;
  if (!meant) return [];
  // rustdoc merges doctests only from the 2024 edition, so earlier ones have no use for `standalone_crate`.
  const since = meant === 'standalone_crate' ? 2024 : undefined;
  return [
    { message: `\`${word}\` is not a code block attribute`, help: `did you mean \`${meant}\`?`, since },
  ];
}

interface InfoParts {
  readonly words: string[];
  readonly classes: string[];
  error?: string;
}

const BARE = String.raw`[A-Za-z0-9_:-][\w.!#$%&*+/;<>?@^|~:-]*`;
const NAME = `(?:"[^"]*"|${BARE})`;
const WORD = new RegExp(String.raw`[, \t]+|\([^)]*\)|(\{)|(${NAME})(?=[, \t{(]|$)`, 'y');
const ATTRIBUTE = new RegExp(
  String.raw`[, \t]+|(\})|(?:\.([\w.!#$%&*+/;<>?@^|~:-]+)|(${NAME})=(${NAME}))(?=[, \t}]|$)`,
  'y',
);

/** Splits into words, `(comments)` and `{.class key=value}` groups, and stops at the first syntax error. */
function splitInfo(text: string): InfoParts {
  const parts: InfoParts = { words: [], classes: [] };
  const unquote = (word: string): string => word.replaceAll('"', '');
  let inBraces = false;
  for (let at = 0; at < text.length;) {
    const pattern: RegExp = inBraces ? ATTRIBUTE : WORD;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return { ...parts, error: describeFault(text.slice(at), inBraces) };
    const [, brace, name, key, value = ''] = match;
    if (brace) inBraces = !inBraces;
    else if (name) (inBraces ? parts.classes : parts.words).push(unquote(name));
    else if (key && unquote(key) === 'class') parts.classes.push(unquote(value));
    at = pattern.lastIndex;
  }
  return inBraces ? { ...parts, error: 'the `{` after this code fence is never closed' } : parts;
}

function describeFault(rest: string, inBraces: boolean): string {
  if (rest.split('"').length % 2 === 0) return 'a `"` after this code fence is never closed';
  if (rest.startsWith('(') && !inBraces) return 'the `(` after this code fence is never closed';
  const expected = inBraces ? '`.class`, `key=value` or `}`' : 'words separated by commas or spaces';
  return `cannot read \`${rest}\` after this code fence: expected ${expected}`;
}
