// Conditional compilation: `cfg`, `cfg_attr` and `cfg_select!`.
import type { Attribute, MacroCall, Meta } from '../syntax/ast.js';
import { attributeFromTokens, parseMetaList } from '../syntax/attributes.js';
import { attempt, Cursor } from '../syntax/cursor.js';
import { lexText } from '../syntax/lexer.js';
import { stringValue } from '../syntax/literals.js';
import { NESTING_LIMIT } from '../syntax/scanner.js';
import { joinSpans, type Span, spanText, ParseError, type SyntaxProblem } from '../syntax/source-file.js';
import { asGroup, isIdent, isPunct, splitAtCommas, type TokenTree } from '../syntax/tokens.js';

/** The options that are set: names such as `unix`, and pairs such as `feature="std"`. */
export class CfgSet {
  private readonly values = new Map<string, Set<string | undefined>>();

  private readonly cache = new Map<string, boolean>();

  /** Called when a condition asks for an option that is not set. */
  onUnset?: (name: string, value: string | undefined) => void;

  add(name: string, value?: string): this {
    this.cache.clear();
    this.values.set(name, (this.values.get(name) ?? new Set<string | undefined>()).add(value));
    return this;
  }

  has(name: string, value?: string): boolean {
    const isSet = this.values.get(name)?.has(value) ?? false;
    if (!isSet) this.onUnset?.(name, value);
    return isSet;
  }

  /** Evaluates a condition once, and caches the result by its source text. */
  cached(condition: string, decide: () => boolean): boolean {
    let result = this.cache.get(condition);
    if (result === undefined) this.cache.set(condition, (result = decide()));
    return result;
  }
}

/** Reads `name` or `name="value"`, as given to `--cfg`. Anything else returns `undefined`. */
export function parseCfgFlag(flag: string): { name: string; value?: string } | undefined {
  const problems: SyntaxProblem[] = [];
  const [name, equals, ...rest] = lexText(flag, problems);
  if (!name || !isIdent(name) || problems.length > 0) return undefined;
  if (!equals) return { name: name.text };
  const value = isPunct(equals, '=') ? stringValue(rest) : undefined;
  return value === undefined ? undefined : { name: name.text, value };
}

/** Expands `cfg_attr`, and returns `undefined` when a `cfg` is false. The `cfg` attributes that hold are kept. */
export function configure(
  attrs: Attribute[],
  cfg: CfgSet,
  problems: SyntaxProblem[],
): Attribute[] | undefined {
  const expanded = attrs.some((attr) => attr.name === 'cfg_attr')
    ? withCfgAttrsExpanded(attrs, cfg, problems)
    : attrs;
  for (const attr of expanded) {
    if (attr.name !== 'cfg') continue;
    // As in rustc, an item whose condition is malformed is kept.
    if (attempt(problems, () => conditionHolds(attr, cfg)) === false) return undefined;
  }
  return expanded;
}

function withCfgAttrsExpanded(
  attrs: readonly Attribute[],
  cfg: CfgSet,
  problems: SyntaxProblem[],
): Attribute[] {
  const expanded: Attribute[] = [];
  for (const attr of attrs) {
    if (attr.name !== 'cfg_attr') expanded.push(attr);
    else expanded.push(...(attempt(problems, () => expandCfgAttr(attr, cfg, 0)) ?? []));
  }
  return expanded;
}

/** A crate writes the same few conditions many times. */
function conditionHolds(attr: Attribute, cfg: CfgSet): boolean {
  const group = asGroup(attr.args[0], '(');
  const decide = (): boolean => evaluate(argumentsOf(attr), attr.span, cfg);
  return group?.verbatim ? cfg.cached(spanText(group), decide) : decide();
}

function expandCfgAttr(attr: Attribute, cfg: CfgSet, depth: number): Attribute[] {
  if (attr.name !== 'cfg_attr') return [attr];
  if (depth > NESTING_LIMIT) {
    throw new ParseError(attr.span, `\`cfg_attr\` nests deeper than the limit of ${NESTING_LIMIT}`);
  }
  const [condition = [], ...parts] = splitAtCommas(argumentsOf(attr));
  if (!evaluate(condition, attr.span, cfg)) return [];
  return parts.flatMap((part) => {
    const span = joinSpans(part[0] ?? attr.span, part.at(-1) ?? attr.span);
    return expandCfgAttr(attributeFromTokens(part, attr.inner, span), cfg, depth + 1);
  });
}

function argumentsOf(attr: Attribute): readonly TokenTree[] {
  const group = asGroup(attr.args[0], '(');
  if (!group) throw new ParseError(attr.span, `\`${attr.name}\` needs a condition in parentheses`);
  return group.tokens;
}

/** Whether the predicate in these tokens is true. A malformed one is reported, and is false. */
export function holds(
  trees: readonly TokenTree[],
  at: Span,
  cfg: CfgSet,
  problems: SyntaxProblem[],
): boolean {
  return attempt(problems, () => evaluate(trees, at, cfg)) ?? false;
}

function evaluate(trees: readonly TokenTree[], at: Span, cfg: CfgSet): boolean {
  return isTrue(onlyPredicate(parseMetaList(trees), at), cfg);
}

function onlyPredicate(predicates: readonly Meta[], at: Span): Meta {
  const [only] = predicates;
  if (!only || predicates.length > 1) throw new ParseError(at, 'expected exactly one cfg predicate');
  return only;
}

function isTrue(predicate: Meta, cfg: CfgSet): boolean {
  if (predicate.kind === 'word') return predicate.name === 'true' || cfg.has(predicate.name);
  if (predicate.kind === 'value' && predicate.text !== undefined)
    return cfg.has(predicate.name, predicate.text);
  if (predicate.kind !== 'list') {
    throw new ParseError(predicate.span, 'a cfg option is written `name` or `name = "value"`');
  }
  switch (predicate.name) {
    case 'all':
      return predicate.items.every((inner) => isTrue(inner, cfg));
    case 'any':
      return predicate.items.some((inner) => isTrue(inner, cfg));
    case 'not':
      return !isTrue(onlyPredicate(predicate.items, predicate.span), cfg);
    case 'target':
      return predicate.items.every(
        (inner) => inner.kind === 'value' && cfg.has(`target_${inner.name}`, inner.text),
      );
    // Without a compiler, `version(…)` and `accessible(…)` are assumed to hold.
    case 'version':
    case 'accessible':
      return true;
    default:
      throw new ParseError(
        predicate.span,
        `unknown cfg predicate \`${predicate.name}\`; use all, any or not`,
      );
  }
}

/** The tokens of the first arm of a `cfg_select!` whose predicate holds. */
export function selectCfg(
  call: MacroCall,
  cfg: CfgSet,
  problems: SyntaxProblem[],
): readonly TokenTree[] | undefined {
  return attempt(problems, () => {
    const cursor = new Cursor(call.args.tokens, call.span, problems);
    while (cursor.token) {
      const predicate = takeUntil(cursor, '=>');
      cursor.expectPunct('=>');
      const body = cursor.eatGroup('{')?.tokens ?? takeUntil(cursor, ',');
      cursor.eatPunct(',');
      if (predicate[0]?.text === '_' || evaluate(predicate, call.span, cfg)) return body;
    }
    throw new ParseError(call.span, 'no arm of this `cfg_select!` applies');
  });
}

function takeUntil(cursor: Cursor, punct: string): TokenTree[] {
  const start = cursor.index;
  while (cursor.token && !cursor.isPunct(punct)) cursor.next();
  return cursor.treesFrom(start);
}
