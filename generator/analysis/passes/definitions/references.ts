// Reads one file's tokens and links each path to its definition.
import type { SourceTarget, SourceText } from '../../../model/crate.js';
import { kindOf, type ItemId } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import type { Namespace } from '../../../model/library.js';
import type { World } from '../../../model/world.js';
import { isReserved, lexFile } from '../../../frontend/syntax/index.js';
import type { SourceFile, Span } from '../../../frontend/syntax/source-file.js';
import { asGroup, isIdent, isPunct, isWord, type TokenTree } from '../../../frontend/syntax/tokens.js';
import { findMembers, pageOfType, type Candidate } from '../links/members.js';
import { resolvePath } from '../links/paths.js';
import { EnclosingItems } from './enclosing-items.js';

type Reference = NonNullable<SourceText['references']>[number];

const PATH_KEYWORDS = new Set(['self', 'Self', 'super', 'crate']);

/** `items` are those declared in the file. */
export function findReferences(file: SourceFile, items: readonly Item[], world: World): Reference[] {
  const finder = new ReferenceFinder(file, new EnclosingItems(items, world), world);
  finder.walk(lexFile(file, []));
  return finder.references.sort((a, b) => a.start - b.start);
}

class ReferenceFinder {
  readonly references: Reference[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly enclosing: EnclosingItems,
    private readonly world: World,
  ) {}

  walk(trees: readonly TokenTree[]): void {
    for (let at = 0; at < trees.length;) at = this.step(trees, at);
  }

  /** Handles what starts at `at`, and gives the index after it. */
  private step(trees: readonly TokenTree[], at: number): number {
    const tree = trees[at];
    if (tree?.kind === 'group') {
      const isAttribute = tree.text === '[' && (isPunct(trees[at - 1], '#') || isPunct(trees[at - 2], '#'));
      if (isAttribute) this.derives(tree.tokens);
      else this.walk(tree.tokens);
    }
    if (!tree || !isIdent(tree)) return at + 1;
    this.enclosing.moveTo(this.file.position(tree.start));
    if (isWord(tree, 'macro_rules')) {
      this.declaration(trees, at + 2);
      return at + 4;
    }
    if (isWord(tree, 'use') && !isPunct(trees[at + 1], '<')) return this.useTree(trees, at + 1, []);
    if (isWord(tree, 'let')) return this.binding(trees, at + 1);
    if (this.isKeyword(tree) && !isPunct(trees[at + 1], '!')) return at + 1;
    if (isPunct(trees[at - 1], '.')) return this.methodCall(trees, at);
    if (this.declaration(trees, at)) return at + 1;
    const segments = segmentsAt(trees, at);
    const end = at + segments.length * 2 - 1;
    if (isPunct(trees[end], '!') && trees[end + 1]?.kind === 'group') this.macroCall(segments, trees[end]);
    else if (isWord(trees[at - 1], 'as') && isPunct(trees[end], '>') && isPunct(trees[end + 1], '::')) {
      return this.qualified(trees[at - 2], segments, trees, end + 2);
    } else if (!isPunct(trees[end], ':') && !isPunct(trees[at - 1], '$')) this.path(segments, trees[end]);
    return end;
  }

  private isKeyword(tree: TokenTree): boolean {
    return tree.kind === 'ident' && isReserved(tree.text, this.file.edition) && !PATH_KEYWORDS.has(tree.text);
  }

  /** An item's own name leads to its page, and that of `mod name;` to its file. */
  private declaration(trees: readonly TokenTree[], at: number): boolean {
    const name = trees[at];
    if (!name) return false;
    if (isWord(trees[at - 1], 'mod') && isPunct(trees[at + 1], ';')) {
      this.link(name, name, this.world.lookup(this.enclosing.scope.module, name.text, 'type')?.id);
      return true;
    }
    const item = this.enclosing.declaredAs(name.text);
    const primitive = item?.attributes.find((attribute) => attribute.name === 'rustc_doc_primitive')?.value;
    const id = primitive === undefined ? item?.id : this.world.pageOf(primitive);
    if (id !== undefined && !id.includes('/'))
      this.references.push({ start: name.start, end: name.end, target: { id } });
    return item !== undefined || isWord(trees[at - 1], 'fn');
  }

  private derives([name, list]: readonly TokenTree[]): void {
    const trees = isWord(name, 'derive') ? (asGroup(list, '(')?.tokens ?? []) : [];
    trees.forEach((tree, at) => {
      if (isIdent(tree) && !isPunct(trees[at - 1], '::')) this.macroCall(segmentsAt(trees, at));
    });
  }

  private macroCall(segments: readonly TokenTree[], bang?: TokenTree): void {
    this.link(segments[0], bang ?? segments.at(-1), this.resolve(segments, 'macro'));
  }

  private useTree(trees: readonly TokenTree[], start: number, prefix: readonly TokenTree[]): number {
    const at = isPunct(trees[start], '::') ? start + 1 : start;
    const segments = isIdent(trees[at]) ? segmentsAt(trees, at) : [];
    let end = at + segments.length * 2;
    const path = [
      ...prefix,
      ...segments.filter((segment, index) => prefix.length + index === 0 || segment.text !== 'self'),
    ];
    const nested = asGroup(trees[end], '{')?.tokens;
    if (nested) for (let inner = 0; inner < nested.length;) inner = this.useTree(nested, inner, path);
    else this.link(segments[0], segments.at(-1), this.resolveImported(path));
    for (
      end = Math.max(at, end - 1);
      end < trees.length && !isPunct(trees[end], ',') && !isPunct(trees[end], ';');
    )
      end++;
    return end + 1;
  }

  private resolveImported(path: readonly TokenTree[]): ItemId | undefined {
    const fromRoot = this.file.edition === 2015 && !PATH_KEYWORDS.has(path[0]?.text ?? '');
    const module = fromRoot ? this.world.local.root : this.enclosing.scope.module;
    const text = path.map((segment) => segment.text).join('::');
    const find = (namespace: Namespace): ItemId | undefined =>
      resolvePath(this.world, { module }, text, namespace);
    return find('type') ?? find('value') ?? find('macro');
  }

  /** `let name` or `let name: Type`. */
  private binding(trees: readonly TokenTree[], start: number): number {
    const at = isWord(trees[start], 'mut') ? start + 1 : start;
    const name = trees[at];
    const isTyped = isPunct(trees[at + 1], ':');
    if (!name || !isIdent(name) || !(isTyped || isPunct(trees[at + 1], '=') || isPunct(trees[at + 1], ';')))
      return start;
    let typeAt = at + 2;
    while (isPunct(trees[typeAt], '&') || isWord(trees[typeAt], 'mut') || isWord(trees[typeAt], 'dyn'))
      typeAt++;
    const owner =
      isTyped && isIdent(trees[typeAt]) ? this.resolve(segmentsAt(trees, typeAt), 'type') : undefined;
    this.enclosing.bind(name.text, {
      line: this.file.line(name.start),
      owners: owner === undefined ? [] : [owner],
    });
    return at + 1;
  }

  /** Only a method called straight on a local of known type. */
  private methodCall(trees: readonly TokenTree[], at: number): number {
    const isCall = asGroup(trees[at + 1], '(') !== undefined && !isPunct(trees[at - 3], '.');
    const receiver = isCall ? this.enclosing.local(trees[at - 2]?.text ?? '') : undefined;
    this.members(receiver?.owners ?? [], trees.slice(at, at + 1));
    return at + 1;
  }

  private path(segments: readonly TokenTree[], next: TokenTree | undefined): void {
    const [first] = segments;
    if (!first) return;
    const local = segments.length === 1 ? this.enclosing.local(first.text) : undefined;
    if (local) {
      const target = { file: this.file.path, line: local.line };
      if (first.text !== 'self') this.references.push({ start: first.start, end: first.end, target });
      return;
    }
    if (this.enclosing.isParameter(first.text))
      return this.members(this.enclosing.traitsOf(first.text), segments.slice(1));
    for (let count = segments.length; count > 0; count--) {
      const prefix = segments.slice(0, count);
      // A lone lower-case name that is not called is likelier a pattern's binding than a function.
      const mayBeValue =
        count > 1 || /^\p{Lu}/u.test(first.text) || next?.text === '(' || isPunct(next, '::');
      const id = this.resolve(prefix, 'type') ?? (mayBeValue ? this.resolve(prefix, 'value') : undefined);
      if (id === undefined) continue;
      if (kindOf(id) === 'mod')
        return count === 1 && next?.text === '('
          ? this.link(first, first, this.resolve(prefix, 'value'))
          : undefined;
      if (prefix.at(-1)?.text !== 'Self')
        this.link(kindOf(id) === 'trait' ? first : prefix.at(-1), prefix.at(-1), id);
      return this.members([id], segments.slice(count));
    }
  }

  /** `<Type as Trait>::Name::more`: the name is the trait's, and what follows belongs to the type that the impl gives it. */
  private qualified(
    self: TokenTree | undefined,
    traitPath: readonly TokenTree[],
    trees: readonly TokenTree[],
    at: number,
  ): number {
    const trait = this.resolve(traitPath, 'type');
    const segments = segmentsAt(trees, at);
    const type = self && this.resolve([self], 'type');
    this.members(trait === undefined ? [] : [trait], segments.slice(0, 1));
    const impl =
      type === undefined
        ? undefined
        : this.world.implsFor(type).find((candidate) => candidate.trait?.id === trait);
    const member = impl?.items.find(({ name }) => name === segments[0]?.text);
    const target =
      member?.kind === 'associatedtype' && member.type ? pageOfType(this.world, member.type) : undefined;
    if (target !== undefined) this.members([target], segments.slice(1));
    return at + Math.max(1, segments.length * 2 - 1);
  }

  private members(owners: readonly ItemId[], [name]: readonly TokenTree[]): void {
    if (!name) return;
    const query = { name: name.text, module: this.enclosing.scope.module, fieldsOnly: false };
    const find = (owner: ItemId, namespace: Namespace): Candidate[] =>
      findMembers(this.world, owner, { ...query, namespace });
    const [found] = owners.flatMap((owner) => [...find(owner, 'value'), ...find(owner, 'type')]);
    if (found) this.link(name, name, found.definition, found.target);
  }

  private resolve(segments: readonly TokenTree[], namespace: Namespace): ItemId | undefined {
    return resolvePath(
      this.world,
      this.enclosing.scope,
      segments.map(({ text }) => text).join('::'),
      namespace,
    );
  }

  private link(
    first: Span | undefined,
    last: Span | undefined,
    definition: ItemId | undefined,
    page = definition,
  ): void {
    if (!first || !last || definition === undefined) return;
    const span = this.world.isLocal(definition) ? this.world.item(definition)?.span : undefined;
    const target: SourceTarget = { id: page, file: span?.file, line: span?.line, endLine: span?.endLine };
    this.references.push({ start: first.start, end: last.end, target });
  }
}

function segmentsAt(trees: readonly TokenTree[], start: number): TokenTree[] {
  const segments = trees.slice(start, start + 1);
  for (let at = start + 2; isPunct(trees[at - 1], '::') && isIdent(trees[at]); at += 2)
    segments.push(...trees.slice(at, at + 1));
  return segments;
}
