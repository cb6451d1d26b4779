// Matches a macro's rules against the arguments of one call. rustc rejects ambiguous calls, so greedy backtracking
// finds the same match that rustc does.
import { commentText } from '../syntax/attributes.js';
import { attempt, Cursor } from '../syntax/cursor.js';
import { rawStringLiteral } from '../syntax/literals.js';
import { ParseError } from '../syntax/source-file.js';
import { asGroup, type Group, makeGroup, makeToken, type TokenTree } from '../syntax/tokens.js';
import type { FragmentKind } from './fragments.js';
import type { Matcher, Program, Step } from './matcher.js';

/** What a metavariable matched: one tree, inside one list for each repetition around it. */
export type Capture = TokenTree | Capture[];

/** The limit on backtracking steps for one call. */
const BACKTRACK_LIMIT = 1_000_000;

interface BacktrackPoint {
  readonly step: number;
  readonly position: number;
  readonly logLength: number;
  readonly trees: readonly TokenTree[];
}

interface CaptureLogEntry {
  readonly slot: number;
  readonly depth: number;
  /** Missing where a repetition begins. */
  readonly capture?: Capture;
}

export class Matching {
  /** The last token, in source order, at which a rule gave up. */
  furthest: TokenTree | undefined;
  private log: CaptureLogEntry[] = [];
  private backtracks = 0;
  private desugared: Map<Group, readonly TokenTree[]> | undefined;

  constructor(private readonly args: Group) {}

  /** The captures by slot, if the matcher takes the whole of the arguments. */
  match(matcher: Matcher): Capture[] | undefined {
    this.log = [];
    if (!this.run(matcher.program, this.args)) return undefined;
    const captures: Capture[] = [];
    for (const { slot, depth, capture = [] } of this.log) {
      let list = captures[slot];
      for (let level = 1; level < depth && Array.isArray(list); level++) list = list.at(-1);
      if (depth === 0) captures[slot] = capture;
      else if (Array.isArray(list)) list.push(capture);
    }
    return captures;
  }

  private run(program: Program, group: Group): boolean {
    const state = new RunState(program.matchesDocComments ? this.withoutComments(group) : group.tokens);
    for (;;) {
      const step = program.steps[state.step++];
      if (step ? this.advance(step, state) : state.position === state.trees.length) {
        if (step) continue;
        return true;
      }
      const unexpected = state.trees[state.position];
      if (unexpected && unexpected.start >= (this.furthest?.start ?? 0)) this.furthest = unexpected;
      const choice = state.choices.pop();
      if (!choice) return false;
      if (++this.backtracks > BACKTRACK_LIMIT) {
        throw new ParseError(
          this.args,
          `matching this call took more than the limit of ${BACKTRACK_LIMIT} retries`,
        );
      }
      state.step = choice.step;
      state.position = choice.position;
      state.trees = choice.trees;
      this.log.length = choice.logLength;
    }
  }

  private advance(step: Step, state: RunState): boolean {
    const tree = state.trees[state.position];
    switch (step.kind) {
      case 'token':
        return state.take(step.token);
      case 'group': {
        const group = asGroup(tree, step.delimiter);
        if (!group || !this.run(step.program, group)) return false;
        state.position++;
        return true;
      }
      case 'fragment': {
        const capture =
          tree && step.fragment.begins(tree) ? takeFragment(step.fragment, tree, state) : undefined;
        if (capture) this.log.push({ slot: step.slot, depth: step.depth, capture });
        return capture !== undefined;
      }
      case 'rest':
        this.log.push({ slot: step.slot, depth: step.depth, capture: state.trees.slice(state.position) });
        state.position = state.trees.length;
        return true;
      case 'open':
        for (const slot of step.slots) this.log.push({ slot, depth: step.depth });
        if (step.exit !== undefined) state.remember(step.exit, this.log.length);
        return true;
      case 'again':
        if (!tree || state.madeNoProgress()) return true;
        if (step.separator && !isSameToken(step.separator, tree)) return true;
        state.remember(state.step, this.log.length);
        if (step.separator) state.position++;
        state.step = step.body;
        return true;
    }
  }

  /** A macro sees a doc comment as `#[doc = r"…"]`. */
  private withoutComments(group: Group): readonly TokenTree[] {
    if (!group.tokens.some(isComment)) return group.tokens;
    const trees = this.desugared?.get(group) ?? desugared(group.tokens);
    (this.desugared ??= new Map()).set(group, trees);
    return trees;
  }
}

class RunState {
  step = 0;
  position = 0;
  readonly choices: BacktrackPoint[] = [];

  constructor(public trees: readonly TokenTree[]) {}

  take(token: TokenTree): boolean {
    if (!isSameToken(token, this.trees[this.position])) return false;
    this.position++;
    return true;
  }

  remember(step: number, logLength: number): void {
    this.choices.push({ step, position: this.position, logLength, trees: this.trees });
  }

  /** Whether the round that ends here matched nothing, so that another would never end. */
  madeNoProgress(): boolean {
    for (let index = this.choices.length - 1; this.choices[index]?.position === this.position; index--) {
      if (this.choices[index]?.step === this.step) return true;
    }
    return false;
  }
}

function isSameToken(expected: TokenTree, tree: TokenTree | undefined): boolean {
  if (tree?.kind !== expected.kind) return false;
  return tree.kind === 'dollar-crate' || tree.text === expected.text;
}

function takeFragment({ opaque }: FragmentKind, first: TokenTree, state: RunState): TokenTree | undefined {
  if (!opaque) {
    state.position++;
    return first;
  }
  const cursor = new Cursor(state.trees, first, [], state.position);
  cursor.skipsMembers = true;
  attempt(cursor.problems, () => opaque.skip(cursor));
  if (cursor.problems.length > 0) return undefined;
  const taken = cursor.treesFrom(state.position);
  const whole = state.trees[cursor.index];
  if (whole && cursor.token && cursor.token !== whole) {
    // The fragment ended inside an operator, as `Vec<u8>` does in `<Vec<u8>>`.
    taken.push(makeToken('punct', whole.text.slice(0, -cursor.token.text.length), whole));
    state.trees = state.trees.with(cursor.index, cursor.token);
  }
  state.position = cursor.index;
  if (taken.length === 1 && asGroup(first, opaque.name)) return first;
  return makeGroup(opaque.name, taken, cursor.spanFrom(first));
}

function isComment(tree: TokenTree): boolean {
  return tree.kind === 'doc';
}

function desugared(trees: readonly TokenTree[]): TokenTree[] {
  const output: TokenTree[] = [];
  for (const tree of trees) {
    if (!isComment(tree)) output.push(tree);
    else {
      output.push(makeToken('punct', '#', tree));
      if (tree.text[2] === '!') output.push(makeToken('punct', '!', tree));
      const value = makeToken('literal', rawStringLiteral(commentText(tree)), tree);
      output.push(
        makeGroup('[', [makeToken('ident', 'doc', tree), makeToken('punct', '=', tree), value], tree),
      );
    }
  }
  return output;
}
