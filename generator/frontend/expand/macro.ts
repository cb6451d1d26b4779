// A `macro_rules!` or `macro` definition. Each side of each rule is compiled when a call first reaches it.
import type { ItemOf, MacroCall } from '../syntax/ast.js';
import { attempt, Cursor, describe } from '../syntax/cursor.js';
import { printTokens } from '../syntax/print.js';
import { ParseError, type SyntaxProblem } from '../syntax/source-file.js';
import { asGroup, type Group, isWord, type TokenTree } from '../syntax/tokens.js';
import { compileMatcher, identSlots, type Matcher } from './matcher.js';
import { Matching } from './matching.js';
import { compileTemplate, type Piece } from './template.js';
import { transcribe } from './transcriber.js';

const ANY_ITEMS = /^\$\(\$\w+:item\)[*+]$/;

export interface Rule {
  readonly left: Group;
  readonly right: Group;
  matcher?: Matcher;
  template?: readonly Piece[];
}

export class Macro {
  private rules: Rule[] | undefined;
  private isForItems: boolean | undefined;

  /** `item.attrs` should have been through `configure`, since `local_inner_macros` is read from them. */
  constructor(
    readonly item: ItemOf<'macro'>,
    /** What `$crate` stands for. */
    readonly crateKey: string,
    /** For JSON output: an item that starts with a `pub` passed as `$name:ident` gets the call's span, as in rustc. */
    private readonly respansPub = false,
  ) {}

  /** One step of expansion. Calls inside the result are left to the caller, who also limits their depth. */
  expand(call: MacroCall, problems: SyntaxProblem[]): TokenTree[] | undefined {
    return attempt(problems, () => {
      const matching = new Matching(call.args);
      for (const rule of (this.rules ??= rulesOf(this.item))) {
        const matcher = (rule.matcher ??= compileMatcher(cursorIn(rule.left)));
        const captures = matching.match(matcher);
        if (captures) return transcribe((rule.template ??= this.compile(rule, matcher)), captures, call.span);
      }
      const { furthest } = matching;
      const reason = furthest ? `none expects ${describe(furthest)} here` : 'the arguments end too soon';
      throw new ParseError(
        furthest ?? call.span,
        `no rule of \`${this.item.name}!\` matches this call: ${reason}`,
      );
    });
  }

  /** True for a macro whose one rule takes `$($name:item)*`. It cannot look into the items, or count their attributes. */
  takesOnlyItems(): boolean {
    if (this.isForItems === undefined) {
      const [rule, second] = attempt([], () => rulesOf(this.item)) ?? [];
      this.isForItems =
        rule !== undefined && !second && ANY_ITEMS.test(printTokens(rule.left.tokens).replaceAll(' ', ''));
    }
    return this.isForItems;
  }

  private compile(rule: Rule, { slots, program }: Matcher): Piece[] {
    const localInnerMacros = this.item.attrs.some(
      (attr) =>
        attr.name === 'macro_export' && isWord(asGroup(attr.args[0], '(')?.tokens[0], 'local_inner_macros'),
    );
    const respanned = this.respansPub ? identSlots(program) : [];
    return compileTemplate(cursorIn(rule.right), {
      slots,
      crateKey: this.crateKey,
      localInnerMacros,
      respanned,
    });
  }
}

/** The rules for calls with `!`. Those for use as an attribute or a derive are skipped. */
export function rulesOf(item: ItemOf<'macro'>): Rule[] {
  if (item.params) return [{ left: item.params, right: item.body }];
  const rules: Rule[] = [];
  const cursor = cursorIn(item.body);
  while (cursor.token) {
    cursor.eatWord('unsafe');
    const forAttribute = cursor.eatWord('attr') || cursor.eatWord('derive');
    if (forAttribute) cursor.expectGroup('(');
    const left = cursor.expectDelimited();
    cursor.expectPunct('=>');
    const right = cursor.expectDelimited();
    if (!forAttribute) rules.push({ left, right });
    if (cursor.token && !cursor.eatPunct(',')) cursor.expectPunct(';');
  }
  return rules;
}

function cursorIn(group: Group): Cursor {
  return new Cursor(group.tokens, group, []);
}
