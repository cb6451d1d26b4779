// Rules for `macro_rules!` and for derive macros. The JSON shows what a macro accepts, and not what it expands to.
import { PrefixIndex } from '../../../platform/prefix-index.js';
import { innerOf } from '../model/attributes.js';
import type { ApiItem } from '../model/items.js';
import { breaking, code, compatible, listed, mayBreak, type Rules } from './rule.js';

export const MACRO_RULES: Rules = {
  'macro-rule-removed': ({ before, after }) => {
    const [old, current] = [matchersOf(before), matchersOf(after)];
    if (!old) return undefined;
    if (!current) return mayBreak('It is now a procedural macro', 'calls that its rules accepted');
    const lost = unmatched(old, current);
    return lost.length > 0
      ? mayBreak(`It no longer has a rule for ${describe(lost)}`, 'calls of that form')
      : undefined;
  },

  'macro-rule-added': ({ before, after }) => {
    const [old, current] = [matchersOf(before), matchersOf(after)];
    const gained = old && current && unmatched(old, current).length === 0 ? unmatched(current, old) : [];
    return gained.length > 0 ? compatible(`It now also accepts ${describe(gained)}`) : undefined;
  },

  'derive-helper-removed': ({ before, after }) => {
    const lost = helpersOf(before).filter((name) => !helpersOf(after).includes(name));
    return lost.length > 0 ? breaking(`It no longer accepts ${listed(lost.map(code))}`) : undefined;
  },

  'derive-helper-added': ({ before, after }) => {
    const gained = helpersOf(after).filter((name) => !helpersOf(before).includes(name));
    return gained.length > 0 ? compatible(`It now accepts ${listed(gained.map(code))}`) : undefined;
  },
};

function helpersOf({ item }: ApiItem): string[] {
  return (
    innerOf(item, 'proc_macro')
      ?.helpers.map((name) => `#[${name}]`)
      .sort() ?? []
  );
}

/** The tokens of a rule's matcher. A repetition, such as `$(,)?`, is one token that holds others. */
type Token =
  string | { readonly tokens: readonly Token[]; readonly separator: string; readonly operator: string };

const TOKEN = /"(?:[^"\\]|\\.)*"|'[^'\\]'|\$\s*\w+\s*:\s*\w+|\$\s*\(|\w+|\S/gs;

/** Without the rules that start with `@`, which by convention only the macro itself calls. */
function matchersOf({ item }: ApiItem): Token[][] | undefined {
  const source = innerOf(item, 'macro');
  if (source === undefined) return undefined;
  const words = source.slice(source.search(/[{(]/)).match(TOKEN) ?? [];
  // Each fragment keeps its kind and loses its name.
  const pending = words
    .map((word) => word.replace(/^\$\s*\w+\s*:\s*/, '$_:').replace(/^\$\s+/, '$'))
    .reverse();
  if (pending.at(-1) === '{') pending.pop();
  const groups: Token[][] = [];
  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    if ('([{'.includes(word)) groups.push(readGroup(pending));
  }
  // Matchers and bodies take turns.
  return groups.filter((tokens, index) => index % 2 === 0 && tokens[0] !== '@');
}

/** Takes tokens from the end of `pending`, up to the bracket that closes the group. */
function readGroup(pending: string[]): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    if (')]}'.includes(word) && depth-- === 0) break;
    if ('([{'.includes(word)) depth++;
    if (word !== '$(') {
      tokens.push(word);
      continue;
    }
    const inner = readGroup(pending);
    let separator = '';
    while (pending.length > 0 && !'*+?'.includes(pending.at(-1) ?? '')) separator += pending.pop() ?? '';
    tokens.push({ tokens: inner, separator, operator: pending.pop() ?? '' });
  }
  return tokens;
}

function unmatched(matchers: readonly Token[][], others: readonly Token[][]): Token[][] {
  const known = new Set(others.map(print));
  const byOpening = new PrefixIndex<Token[]>();
  for (const other of others) byOpening.add(openingOf(other), other);
  const isAccepted = (matcher: Token[]): boolean =>
    byOpening.find(openingOf(matcher)).some((other) => accepts(other, matcher));
  return matchers.filter((matcher) => !known.has(print(matcher)) && !isAccepted(matcher));
}

/** The tokens before the first fragment or repetition. A matcher accepts only those that start with its own. */
function openingOf(matcher: readonly Token[]): string {
  let opening = '';
  for (const token of matcher) {
    if (typeof token !== 'string' || token.startsWith('$_:')) break;
    opening += `${token} `;
  }
  return opening;
}

/** True if `wide` is `narrow` with optional parts added, or with fragments and repetitions that take more. */
function accepts(wide: readonly Token[], narrow: readonly Token[]): boolean {
  let positions = new Set([0]);
  for (const token of wide) {
    const isOptional = typeof token === 'string' ? token === '$_:vis' : token.operator !== '+';
    const next = new Set(isOptional ? positions : []);
    for (const position of positions) {
      const other = narrow[position];
      if (other !== undefined && covers(token, other)) next.add(position + 1);
      if (typeof token === 'string') continue;
      const end = position + token.tokens.length;
      if (end <= narrow.length && accepts(token.tokens, narrow.slice(position, end))) next.add(end);
    }
    positions = next;
  }
  return positions.has(narrow.length);
}

function covers(wide: Token, narrow: Token): boolean {
  if (typeof wide === 'string' || typeof narrow === 'string') {
    return (
      wide === narrow ||
      (typeof wide === 'string' && WIDER_FRAGMENTS[wide]?.some((kind) => kind === narrow) === true)
    );
  }
  const repeatsEnough = wide.operator === narrow.operator || wide.operator === '*';
  return repeatsEnough && wide.separator === narrow.separator && accepts(wide.tokens, narrow.tokens);
}

const WIDER_FRAGMENTS: Readonly<Record<string, readonly string[] | undefined>> = {
  '$_:expr': ['$_:literal', '$_:ident', '$_:block', '$_:expr_2021'],
  '$_:ty': ['$_:ident', '$_:path'],
  '$_:path': ['$_:ident'],
  '$_:pat': ['$_:pat_param', '$_:ident'],
  '$_:tt': ['$_:ident', '$_:lifetime', '$_:block'],
};

function print(tokens: readonly Token[]): string {
  const words = tokens.map((token) =>
    typeof token === 'string' ? token : `$(${print(token.tokens)})${token.separator}${token.operator}`,
  );
  return words
    .join(' ')
    .replace(/ ([,;)\]])|([([#]) /g, '$1$2')
    .replace(/([=:-]) ([>:])(?= |$)/g, '$1$2');
}

function describe(matchers: readonly Token[][]): string {
  return listed(matchers.map((matcher) => code(`(${print(matcher)})`)));
}
