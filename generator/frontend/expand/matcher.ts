// Compiles the left side of a macro rule into a list of steps.
import type { Cursor } from '../syntax/cursor.js';
import {
  type Delimiter,
  isDelimiter,
  isIdent,
  isPunct,
  makeToken,
  type TokenTree,
} from '../syntax/tokens.js';
import { ANY_TREE, type FragmentKind, fragmentKind, IDENT, ITEM } from './fragments.js';
import { parseRepetitionSuffix } from './repetition.js';

export interface Matcher {
  readonly program: Program;
  /** Each metavariable's slot in the captures. */
  readonly slots: ReadonlyMap<string, number>;
}

/** The steps for the inside of one pair of delimiters. */
export interface Program {
  readonly steps: readonly Step[];
  /** Whether a step could tell a doc comment from the `#[doc]` attribute that it stands for. */
  readonly matchesDocComments: boolean;
}

/** `depth` counts the repetitions around a step. */
export type Step =
  | { readonly kind: 'token'; readonly token: TokenTree }
  | { readonly kind: 'group'; readonly delimiter: Delimiter; readonly program: Program }
  | {
      readonly kind: 'fragment';
      readonly fragment: FragmentKind;
      readonly slot: number;
      readonly depth: number;
    }
  /** `$($name:tt)*` before a closing delimiter, which takes all that is left in one step. */
  | { readonly kind: 'rest'; readonly slot: number; readonly depth: number }
  /** Begins a repetition of these slots. `exit` is the step after it, when it may match nothing. */
  | { readonly kind: 'open'; readonly slots: number[]; readonly depth: number; exit?: number }
  /** Ends one round of a repetition whose first step is `body`. */
  | { readonly kind: 'again'; readonly body: number; readonly separator?: TokenTree };

export function compileMatcher(cursor: Cursor): Matcher {
  const slots = new Map<string, number>();
  return { program: compileProgram(cursor, slots, 0), slots };
}

/** The slots of the `$name:ident` metavariables. */
export function identSlots({ steps }: Program): number[] {
  return steps.flatMap((step) => {
    if (step.kind === 'group') return identSlots(step.program);
    return step.kind === 'fragment' && step.fragment === IDENT ? step.slot : [];
  });
}

function compileProgram(cursor: Cursor, slots: Map<string, number>, depth: number): Program {
  const steps: Step[] = [];
  compileSteps(cursor, steps, slots, depth);
  const [open, only, again] = steps.slice(-3);
  const isRest =
    open?.kind === 'open' && open.exit === steps.length && again?.kind === 'again' && !again.separator;
  if (isRest && only?.kind === 'fragment' && only.fragment === ANY_TREE && only.depth === depth + 1) {
    steps.splice(-3, 3, { kind: 'rest', slot: only.slot, depth });
  }
  return { steps, matchesDocComments: steps.some(matchesDocComments) };
}

function matchesDocComments(step: Step): boolean {
  if (step.kind === 'token') return isPunct(step.token, '#');
  return step.kind === 'fragment' && step.fragment !== ITEM;
}

function compileSteps(cursor: Cursor, steps: Step[], slots: Map<string, number>, depth: number): void {
  while (cursor.token) {
    const tree = cursor.next();
    if (tree.kind === 'group') {
      if (!isDelimiter(tree.text)) steps.push({ kind: 'token', token: tree });
      else
        steps.push({
          kind: 'group',
          delimiter: tree.text,
          program: compileProgram(cursor.enter(tree), slots, depth),
        });
    } else if (isPunct(tree, '$') && cursor.isGroup('(')) compileRepetition(cursor, steps, slots, depth);
    else if (isPunct(tree, '$') && cursor.eatWord('crate')) {
      steps.push({ kind: 'token', token: makeToken('dollar-crate', '', tree) });
    } else if (isPunct(tree, '$') && isIdent(cursor.token)) steps.push(compileFragment(cursor, slots, depth));
    else if (tree.kind !== 'doc') steps.push({ kind: 'token', token: tree });
  }
}

function compileFragment(cursor: Cursor, slots: Map<string, number>, depth: number): Step {
  if (slots.has(cursor.token?.text ?? '')) cursor.fail('this metavariable is already bound in the rule');
  const name = cursor.next().text;
  cursor.expectPunct(':');
  const fragment = cursor.token && fragmentKind(cursor.token.text, cursor.token.file.edition);
  if (!fragment) cursor.expected('a fragment kind such as `expr`, `ty` or `tt`');
  cursor.next();
  slots.set(name, slots.size);
  return { kind: 'fragment', fragment, slot: slots.size - 1, depth };
}

function compileRepetition(cursor: Cursor, steps: Step[], slots: Map<string, number>, depth: number): void {
  const open: Step = { kind: 'open', slots: [], depth };
  const body = steps.push(open);
  const firstSlot = slots.size;
  compileSteps(cursor.enter(cursor.expectGroup('(')), steps, slots, depth + 1);
  for (let slot = firstSlot; slot < slots.size; slot++) open.slots.push(slot);
  const { separator, operator } = parseRepetitionSuffix(cursor);
  if (operator !== '?') steps.push({ kind: 'again', body, separator });
  if (operator !== '+') open.exit = steps.length;
}
