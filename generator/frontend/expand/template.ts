// Compiles the right side of a macro rule into a template.
import type { Cursor } from '../syntax/cursor.js';
import { isName } from '../syntax/keywords.js';
import { stringValue } from '../syntax/literals.js';
import { type Span, spanText } from '../syntax/source-file.js';
import { type Group, isDelimiter, isIdent, isPunct, makeToken, type TokenTree } from '../syntax/tokens.js';
import { parseRepetitionSuffix } from './repetition.js';

export type Piece =
  | { readonly kind: 'tree'; readonly tree: TokenTree }
  | { readonly kind: 'group'; readonly group: Group; readonly pieces: readonly Piece[] }
  | Variable
  | Repetition
  /** `${count($x, depth)}` */
  | { readonly kind: 'count'; readonly of: Variable; readonly depth: number; readonly at: Span }
  /** `${index(depth)}` and `${len(depth)}` */
  | { readonly kind: 'index' | 'len'; readonly depth: number; readonly at: Span }
  | { readonly kind: 'concat'; readonly parts: readonly (Variable | string)[]; readonly at: Span };

export interface Variable {
  readonly kind: 'variable';
  readonly slot: number;
  readonly at: TokenTree;
  /** Whether a captured `pub` takes the span of the metavariable. */
  readonly respansPub: boolean;
}

export interface Repetition {
  readonly kind: 'repetition';
  readonly pieces: readonly Piece[];
  readonly separator?: TokenTree;
  /** The metavariables used inside, which decide how often it repeats. */
  readonly slots: readonly number[];
  readonly at: Span;
}

export interface TemplateScope {
  readonly slots: ReadonlyMap<string, number>;
  readonly crateKey: string;
  /** `#[macro_export(local_inner_macros)]`: a call `name!(…)` means `$crate::name!(…)`. */
  readonly localInnerMacros: boolean;
  /** The slots whose variables have `respansPub`. */
  readonly respanned: readonly number[];
}

/** `used` collects the slots that the template mentions. */
export function compileTemplate(cursor: Cursor, scope: TemplateScope, used = new Set<number>()): Piece[] {
  const pieces: Piece[] = [];
  while (cursor.token) {
    if (scope.localInnerMacros && atBareMacroCall(cursor)) {
      pieces.push(fixed(makeToken('dollar-crate', scope.crateKey, cursor.here())));
      pieces.push(fixed(makeToken('punct', '::', cursor.here())));
    }
    const tree = cursor.next();
    if (isPunct(tree, '$')) pieces.push(...compileDollar(cursor, tree, scope, used));
    else if (tree.kind !== 'group' || isFixed(tree, scope)) pieces.push(fixed(tree));
    else
      pieces.push({ kind: 'group', group: tree, pieces: compileTemplate(cursor.enter(tree), scope, used) });
  }
  return pieces;
}

function fixed(tree: TokenTree): Piece {
  return { kind: 'tree', tree };
}

/** A group with nothing to fill in is shared by every expansion, and so stays unread. */
function isFixed(group: Group, scope: TemplateScope): boolean {
  if (!group.verbatim) return !isDelimiter(group.text);
  const text = spanText(group);
  return !text.includes('$') && !(scope.localInnerMacros && text.includes('!'));
}

function atBareMacroCall(cursor: Cursor): boolean {
  const isCall = isName(cursor.token) && isPunct(cursor.peek(), '!') && cursor.peek(2)?.kind === 'group';
  return isCall && !isPunct(cursor.peek(-1), '::');
}

function compileDollar(cursor: Cursor, dollar: TokenTree, scope: TemplateScope, used: Set<number>): Piece[] {
  if (cursor.eatWord('crate')) {
    return [fixed(makeToken('dollar-crate', scope.crateKey, cursor.spanFrom(dollar)))];
  }
  const repeated = cursor.eatGroup('(');
  if (repeated) {
    const inside = new Set<number>();
    const pieces = compileTemplate(cursor.enter(repeated), scope, inside);
    for (const slot of inside) used.add(slot);
    const { separator } = parseRepetitionSuffix(cursor);
    return [{ kind: 'repetition', pieces, separator, slots: [...inside], at: repeated }];
  }
  const expression = cursor.eatGroup('{');
  if (expression) return compileExpression(cursor.enter(expression), scope, used);
  // `$$` is a dollar sign, and an unknown `$name` belongs to a macro that this one defines.
  return [cursor.eatPunct('$') ? fixed(dollar) : (eatVariable(cursor, scope, used) ?? fixed(dollar))];
}

function eatVariable(cursor: Cursor, scope: TemplateScope, used: Set<number>): Variable | undefined {
  const slot = cursor.token && isIdent(cursor.token) ? scope.slots.get(cursor.token.text) : undefined;
  if (slot === undefined) return undefined;
  used.add(slot);
  return { kind: 'variable', slot, at: cursor.next(), respansPub: scope.respanned.includes(slot) };
}

function compileExpression(cursor: Cursor, scope: TemplateScope, used: Set<number>): Piece[] {
  const at = cursor.here();
  const name = cursor.expectName();
  const group = cursor.expectGroup('(');
  const args = cursor.enter(group);
  const variable = (from: Cursor): Variable => {
    from.eatPunct('$');
    return eatVariable(from, scope, used) ?? from.expected('a metavariable of this rule');
  };
  const depth = (): number => (args.token ? Number(args.next().text) : 0);
  switch (name) {
    case 'ignore':
      variable(args);
      return [];
    case 'count': {
      const of = variable(args);
      args.eatPunct(',');
      return [{ kind: 'count', of, depth: depth(), at }];
    }
    case 'index':
    case 'len':
      return [{ kind: name, depth: depth(), at }];
    case 'concat': {
      const parts = cursor.list(group, (part) =>
        part.isPunct('$') ? variable(part) : identifierPart(part.next()),
      );
      return [{ kind: 'concat', parts, at }];
    }
    default:
      return cursor.fail(`unknown metavariable expression \`${name}\``);
  }
}

/** What a token adds to the name that `${concat(…)}` makes. */
export function identifierPart(tree: TokenTree): string {
  return stringValue([tree]) ?? (tree.kind === 'group' ? (tree.tokens[0]?.text ?? '') : tree.text);
}
