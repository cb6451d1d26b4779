// Reports a value in the API that could not be computed, with the source that it depends on.
import { memoized } from '../../../platform/lazy.js';
import type { SourceLines } from '../../model/diagnostics.js';
import { ownerOf, type ItemId } from '../../model/ids.js';
import { NAMESPACES } from '../../model/library.js';
import type { Definition, Module, Origin } from '../resolve/tree.js';
import type * as ast from '../syntax/ast.js';
import { attempt, Cursor } from '../syntax/cursor.js';
import { lexText, printTokens } from '../syntax/index.js';
import { parsePath, startsPath } from '../syntax/paths.js';
import { NESTING_LIMIT } from '../syntax/scanner.js';
import { isWithin, spanText, type Span } from '../syntax/source-file.js';
import { isIdent, isPunct, type TokenTree } from '../syntax/tokens.js';
import type { LoweringContext } from './context.js';
import type { TypeLowering } from './types.js';

const MAX_NAME_LENGTH = 40;
const reportedIn = memoized((_: LoweringContext) => new Set<ast.Expr>());

/** An array length or a const argument has no `name`, and is called by its text. */
export function reportUncomputed(expr: ast.Expr, scope: TypeLowering, name?: string): void {
  const { context, origin, owner } = scope;
  const { tree } = context;
  const isPlaceholder = expr.tokens.length === 1 && expr.tokens[0]?.text === '_';
  if (!tree.documented || !owner || isPlaceholder || name === '_' || reportedIn(context).has(expr)) return;
  reportedIn(context).add(expr);
  if (scope.dependsOnParameter(expr.tokens) || !isInApi(expr.span, owner, context)) return;
  const text = printTokens(expr.tokens);
  const inputs = new Inputs();
  inputs.addLines(context, expr.span, origin.callSite);
  // Only a run that writes a build record asks for inactive items, and only that record holds the inputs.
  if (tree.host.reporter.inactive) inputs.follow(expr.tokens, origin, owner, context);
  tree.host.reporter.blindspot({
    kind: 'constant',
    name: name ?? (text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH)}…` : text),
    span: tree.files.span(origin.callSite ?? expr.span),
    inputs: inputs.lines,
    unresolved: true,
  });
}

/** False in a private item, field or member, and in a body, whose types are lowered only to evaluate it. */
function isInApi(span: Span, owner: Definition, { tree }: LoweringContext): boolean {
  const { syntax } = owner;
  if (owner.module.inBody || (syntax.kind !== 'impl' && owner.visibility !== 'public')) return false;
  if (syntax.kind === 'struct' || syntax.kind === 'union')
    return syntax.fields.every((field) => field.visibility.kind === 'public' || !isWithin(span, field.span));
  const members = syntax.kind === 'impl' || syntax.kind === 'trait' ? tree.macros.members(owner) : [];
  const item = members.find((member) => isWithin(span, member.syntax.span))?.syntax ?? syntax;
  if (syntax.kind === 'impl' && !syntax.trait && item !== syntax && item.visibility.kind !== 'public')
    return false;
  const body =
    item.kind === 'fn' ? item.body : (item.kind === 'const' || item.kind === 'static') && item.value?.span;
  return !body || body === span || !isWithin(span, body);
}

/** The names in some tokens, and the items that their paths resolve to. */
class Mentions {
  readonly names = new Set<string>();
  readonly items = new Set<ItemId>();

  constructor(
    tokens: readonly TokenTree[],
    private readonly origin: Origin,
    readonly context: LoweringContext,
  ) {
    this.scan(tokens, 0);
  }

  addPath(path: ast.Path): void {
    for (const namespace of NAMESPACES) {
      const resolution = this.context.tree.resolver.resolvePath(path, namespace, this.origin)?.resolution;
      if (resolution) this.items.add(ownerOf(resolution.id));
    }
  }

  private scan(tokens: readonly TokenTree[], depth: number): void {
    tokens.forEach((token, index) => {
      if (isIdent(token)) this.names.add(token.text);
      if (token.kind === 'group') {
        if (depth < NESTING_LIMIT) this.scan(token.tokens, depth + 1);
      } else if (startsPath(token) && !isPunct(token, '::') && !isPunct(tokens[index - 1], '.')) {
        const before = tokens[index - 2];
        if (isPunct(tokens[index - 1], '::') && isIdent(before) && startsPath(before)) return;
        const cursor = new Cursor(tokens, token, [], index);
        const path = attempt([], () => parsePath(cursor, 'expr'));
        if (path) this.addPath(path);
      }
    });
  }
}

const mentionsByModule = memoized((_: Module) => new Map<Span, Mentions>());

/** One macro call can make thousands of items, and many values can depend on each, so a span is scanned once. */
function mentionsIn(span: Span, origin: Origin, context: LoweringContext): Mentions {
  const known = mentionsByModule(origin.module);
  const mentions = known.get(span) ?? new Mentions(lexText(spanText(span), []), origin, context);
  known.set(span, mentions);
  return mentions;
}

/** Collects the items that an expression names, at any remove. Without types, a member is taken by its name. */
class Inputs {
  readonly lines: SourceLines[] = [];
  private readonly pending: Mentions[] = [];
  private readonly seenCalls = new Set<Mentions>();
  private readonly seen = new Set<ast.Item>();
  private readonly names = new Set<string>();
  /** The impls and traits whose members may be meant. */
  private readonly owners = new Map<Definition, LoweringContext>();

  addLines({ tree }: LoweringContext, ...spans: (Span | undefined)[]): void {
    for (const span of spans) {
      const lines = span && tree.files.lines(span);
      if (lines) this.lines.push(lines);
    }
  }

  follow(tokens: readonly TokenTree[], origin: Origin, owner: Definition, context: LoweringContext): void {
    const own = new Mentions(tokens, origin, context);
    this.pending.push(own);
    if (
      owner.syntax.kind === 'impl' &&
      owner.syntax.self.kind === 'path' &&
      printTokens(tokens).includes('Self')
    )
      own.addPath(owner.syntax.self.path);
    while (this.pending.length > 0) {
      for (let mentions; (mentions = this.pending.pop());) this.addMentions(mentions);
      for (const [holder, home] of this.owners) {
        for (const { syntax, origin: at } of home.tree.macros.members(holder))
          if ('name' in syntax && this.names.has(syntax.name)) this.addItem(syntax, at, home);
      }
    }
  }

  private addMentions({ names, items, context }: Mentions): void {
    for (const name of names) this.names.add(name);
    for (const id of items) this.addDefinition(id, context);
  }

  private addDefinition(id: ItemId, from: LoweringContext): void {
    const home = from.contextOf(id);
    const definition = home?.tree.byId.get(id);
    if (!home || !definition || definition.kind === 'mod') return;
    if (definition.kind !== 'trait') this.addItem(definition.syntax, definition, home);
    else {
      this.owners.set(definition, home);
      for (const impl of from.tree.impls) {
        const trait = impl.syntax.kind === 'impl' ? impl.syntax.trait : undefined;
        if (trait && from.tree.resolver.resolveWhole(trait, 'type', impl)?.id === id)
          this.owners.set(impl, from);
      }
    }
    for (const context of [home, from])
      for (const impl of context.constants.members.implsFor(id)) this.owners.set(impl, context);
  }

  private addItem(item: ast.Item, origin: Origin, context: LoweringContext): void {
    if (this.seen.has(item) || (item.kind === 'fn' && !item.signature.const)) return;
    this.seen.add(item);
    const attributes = item.attrs.filter(({ name }) => name === 'repr' || name === 'cfg_attr');
    this.addLines(context, item.span, ...attributes.map(({ span }) => span));
    this.pending.push(mentionsIn(item.span, origin, context));
    const call = origin.callSite && mentionsIn(origin.callSite, origin, context);
    if (!call || this.seenCalls.has(call)) return;
    this.seenCalls.add(call);
    this.addLines(context, origin.callSite);
    this.pending.push(call);
  }
}
