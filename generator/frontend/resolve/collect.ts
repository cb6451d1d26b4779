// Walks a crate's syntax into its module tree: applies `cfg` and expands macro calls.
import { dirname } from 'node:path';
import { append } from '../../../platform/grouping.js';
import { Macro } from '../expand/index.js';
import type { ItemKind } from '../../model/ids.js';
import type * as ast from '../syntax/ast.js';
import { itemsInBlock, mayHoldDocumentedItems, parseFile } from '../syntax/index.js';
import { SourceFile } from '../syntax/source-file.js';
import type { TokenTree } from '../syntax/tokens.js';
import { attributeEntries, attributeText, hasAttribute } from './attribute-queries.js';
import type { CrateTree } from './crate-tree.js';
import { reportInactiveItem, reportInactiveMembers } from './inactive-items.js';
import { definedKind, namespacesOf, procMacroOf, type NamedSyntax } from './item-kinds.js';
import { readModule, readRoot } from './module-text.js';
import { moved, originOf, startOf, type Position } from './position.js';
import {
  newModule,
  type Definition,
  type Import,
  type MacroScope,
  type Members,
  type Module,
} from './tree.js';
import { flattenUse, type UseLeaf } from './use-trees.js';
import { resolveVisibility } from './visibility.js';

interface DeferredCall {
  readonly call: ast.MacroCall;
  readonly at: Position;
  /** A placeholder in the textual macro scope for the macros that the call may define. */
  readonly link: MacroScope;
}

/** Throws a `FileError` when the root file cannot be read. */
export function collectCrate(tree: CrateTree): void {
  new Collector(tree).collect();
}

class Collector {
  private deferred: DeferredCall[] = [];
  /** Whether an item takes on the `cfg` of a macro call or a block around it. Only pages under `doc_cfg` show that. */
  private keepsOuterConditions = true;

  constructor(private readonly tree: CrateTree) {}

  collect(): void {
    const { tree } = this;
    const { root, source } = tree;
    const parsed = readRoot(tree);
    const given = (source.crateAttributes ?? []).map((text) => `#![${text}]`).join('\n');
    const written = [...parsed.attrs, ...this.parseAttributes(given)];
    const attrs = tree.configure(written);
    const { span } = parsed;
    const syntax: ast.Item = {
      kind: 'mod',
      name: source.name,
      attrs: written,
      visibility: { kind: 'public' },
      span,
    };
    const at = startOf(root, parsed.folder, parsed.files, 0);
    root.definition = {
      ...originOf(at),
      id: root.id,
      name: source.name,
      kind: 'mod',
      syntax,
      attrs: attrs ?? [],
      visibility: 'public',
    };
    root.definition.contents = { module: root, span };
    tree.byId.set(root.id, root.definition);
    this.applyCrateAttributes(attrs ?? []);
    if (attrs) this.addItems(parsed.items, at);
    root.macros = at.macros;
    this.expandDeferred();
    tree.resolver.isExpansionDone = true;
    reportInactiveMembers(tree);
  }

  private parseAttributes(text: string): ast.Attribute[] {
    const file = new SourceFile('-Zcrate-attr', text, this.tree.source.edition);
    return text === '' ? [] : this.tree.reporting((problems) => parseFile(file, problems)).attrs;
  }

  private applyCrateAttributes(attrs: readonly ast.Attribute[]): void {
    const { tree } = this;
    const declared = attributeText(attrs, 'crate_type');
    const isProcMacro = declared === 'proc-macro' || tree.source.crateType === 'proc-macro';
    const fallback = declared === 'bin' ? 'bin' : 'lib';
    tree.crateType = isProcMacro ? 'proc-macro' : (tree.source.crateType ?? fallback);
    const showsCfg = attributeEntries(attrs, 'feature').some(({ name }) => name === 'doc_cfg');
    this.keepsOuterConditions = showsCfg && !tree.jsonOutput;
    if (hasAttribute(attrs, 'no_core')) return;
    if (isProcMacro) tree.crates.addToPrelude('proc_macro', tree.source.findCrate('proc_macro'));
    tree.crates.linkStandard(hasAttribute(attrs, 'no_std') ? ['core'] : ['core', 'std']);
  }

  private addItems(items: readonly ast.Item[], at: Position): void {
    for (const item of items) {
      const attrs = this.tree.configure(item.attrs);
      if (!attrs) {
        this.tree.disabledItems.push(item.span);
        reportInactiveItem(item, item.attrs, at, this.tree);
      }
      if (!attrs || hasAttribute(attrs, 'test') || hasAttribute(attrs, 'bench')) continue;
      const inherited = this.keepsOuterConditions
        ? at.inherited
        : at.inherited.filter((attr) => !isCondition(attr));
      const allAttrs = inherited.length > 0 ? [...attrs, ...inherited] : attrs;
      // Macro calls nest up to the recursion limit, so each level must take few stack frames.
      if (item.kind === 'macro-call') this.addMacroCall(item.call, allAttrs, at);
      else this.addItem(item, allAttrs, at);
    }
  }

  private addItem(
    item: Exclude<ast.Item, { kind: 'macro-call' }>,
    attrs: readonly ast.Attribute[],
    at: Position,
  ): void {
    switch (item.kind) {
      case 'use':
        for (const leaf of flattenUse(item.tree)) this.addImport(leaf, item, attrs, at);
        return;
      case 'extern-crate':
        return this.addExternCrate(item, attrs, at);
      case 'extern-block':
        if (this.tree.documented) this.tree.externBlockAttributes.push(...attrs);
        return this.within(
          { ...at, foreignAbi: item.abi, inherited: attrs.filter(isInheritedByContents) },
          at,
          item.items,
        );
      case 'mod':
        return this.addModule(item, attrs, at);
      case 'macro':
        return this.addMacro(item, attrs, at);
      case 'impl':
        this.tree.impls.push(this.register('impl', '', at.module.path, item, attrs, at));
        return this.addBodies(item, attrs, at);
      case 'delegation':
        for (const { name } of item.targets) this.define('fn', name, item, attrs, at);
        return;
      default:
        this.addNamed(item, attrs, at);
        return this.addBodies(item, attrs, at);
    }
  }

  /** Adds items at a position derived from `outer`, and carries the macros that they define back out. */
  private within(inner: Position, outer: Position, items: readonly ast.Item[]): void {
    this.addItems(items, inner);
    outer.macros = inner.macros;
  }

  private addNamed(item: NamedSyntax, attrs: readonly ast.Attribute[], at: Position): void {
    if (item.name === '_') return;
    const procMacro =
      item.kind === 'fn' && this.tree.crateType === 'proc-macro' ? procMacroOf(item.name, attrs) : undefined;
    const kind = procMacro?.kind ?? definedKind(item, attrs, at.foreignAbi !== undefined);
    const { id, visibility } = this.define(kind, procMacro?.name ?? item.name, item, attrs, at);
    // Within its crate, the function's own name leads to the macro's page.
    if (procMacro && this.tree.documented) at.module.defined.value.set(item.name, { id, visibility });
  }

  private register(
    kind: ItemKind,
    name: string,
    path: readonly string[],
    syntax: ast.Item,
    attrs: readonly ast.Attribute[],
    at: Position,
    exported = false,
  ): Definition {
    const { module, macros, callSite, depth, foreignAbi } = at;
    const id = this.tree.newId(kind, path, kind === 'impl' || (module.inBody && !exported));
    const declared = kind === 'impl' ? 'inherited' : resolveVisibility(syntax.visibility, module);
    const visibility = exported ? 'public' : declared;
    const definition = {
      id,
      name,
      kind,
      syntax,
      attrs,
      visibility,
      module,
      macros,
      callSite,
      depth,
      foreignAbi,
    };
    this.tree.byId.set(id, definition);
    return definition;
  }

  private define(
    kind: ItemKind,
    name: string,
    syntax: ast.Item,
    attrs: readonly ast.Attribute[],
    at: Position,
  ): Definition {
    const definition = this.register(kind, name, [...at.module.path, name], syntax, attrs, at);
    at.members.push(definition);
    if (syntax.kind !== 'macro' || !syntax.macroRules) bind(at.module, definition);
    return definition;
  }

  private addMacro(item: ast.ItemOf<'macro'>, attrs: readonly ast.Attribute[], at: Position): void {
    const { root, source } = this.tree;
    const kind = definedKind(item, attrs, false);
    let definition: Definition;
    if (item.macroRules && hasAttribute(attrs, 'macro_export')) {
      definition = this.register(kind, item.name, [source.key, item.name], item, attrs, at, true);
      root.members.push(definition);
      bind(root, definition);
    } else definition = this.define(kind, item.name, item, attrs, at);
    definition.macro = new Macro({ ...item, attrs: [...attrs] }, source.key, this.tree.jsonOutput);
    if (item.macroRules) at.macros = { definition, earlier: at.macros };
  }

  private addImport(leaf: UseLeaf, item: ast.Item, attrs: readonly ast.Attribute[], at: Position): void {
    const { module } = at;
    const id = this.tree.newId(leaf.kind === 'crate' ? 'externcrate' : 'import', module.path, true);
    const span = item.kind === 'use' && item.tree.kind === 'nested' ? leaf.span : item.span;
    const { kind, name, source, typeOnly } = leaf;
    const { macros, callSite, depth } = at;
    const visibility = resolveVisibility(item.visibility, module);
    const entry: Import = {
      id,
      kind,
      name,
      source,
      typeOnly,
      attrs,
      span,
      visibility,
      module,
      macros,
      callSite,
      depth,
    };
    if (hasAttribute(attrs, 'prelude_import')) {
      this.tree.preludeImport = entry;
      return;
    }
    this.tree.imports.set(id, entry);
    at.members.push(entry);
    if (leaf.kind === 'glob') module.globs.push(entry);
    else append(module.imports, leaf.name, entry);
  }

  private addExternCrate(
    item: ast.ItemOf<'extern-crate'>,
    attrs: readonly ast.Attribute[],
    at: Position,
  ): void {
    const { name, rename, span } = item;
    const source = { global: false, segments: [{ name }], span };
    this.addImport({ kind: 'crate', name: rename ?? name, source, typeOnly: true, span }, item, attrs, at);
    if (name === 'self') return;
    const library = this.tree.crates.find(name);
    if (!library) this.tree.blindspot('dependency', name, span, at.module);
    else if (hasAttribute(attrs, 'macro_use')) {
      const only = attributeEntries(attrs, 'macro_use').map((entry) => entry.name);
      this.tree.crates.useMacros(library, only.length > 0 ? only : undefined);
    }
  }

  private addModule(item: ast.ItemOf<'mod'>, outer: readonly ast.Attribute[], at: Position): void {
    const { tree } = this;
    // A proc-macro crate exports only from its root, so a dependency's modules are skipped.
    if (tree.crateType === 'proc-macro' && !tree.documented) return;
    const text = readModule(item, outer, at, tree);
    const inner = text && tree.configure(text.attrs);
    if (text && !inner) reportInactiveItem(item, text.attrs, at, tree);
    if (!text || !inner) return;
    const attrs = [...outer, ...inner];
    const definition = this.define('mod', item.name, item, attrs, at);
    const module = newModule(definition.id, at.macros, at.module);
    module.definition = definition;
    definition.contents = { module, span: text.span };
    tree.modules.set(module.id, module);
    const position = startOf(module, text.folder, text.files, at.depth, item.items && at.callSite);
    position.included = at.included;
    this.addItems(text.items, position);
    module.macros = position.macros;
    if (hasAttribute(attrs, 'macro_use') || hasAttribute(attrs, 'macro_escape')) at.macros = position.macros;
  }

  /** Finds the impls and exported macros in bodies. They hold under the conditions of all that is around them. */
  private addBodies(item: ast.Item, attrs: readonly ast.Attribute[], at: Position): void {
    if (item.kind === 'impl' || item.kind === 'trait') {
      if (item.body.unread && !mayHoldDocumentedItems([item.body.unread])) return;
      for (const member of item.body.members()) {
        const own = holdsItems(member) ? this.tree.configure(member.attrs) : undefined;
        if (own) this.addBodies(member, [...attrs, ...own], at);
      }
      return;
    }
    if (!holdsItems(item)) return;
    const block = newModule(at.module.id, at.macros, at.module, true);
    if (isAnonymousConst(item) && (!at.module.inBody || at.module.isAnonymousConst))
      block.isAnonymousConst = true;
    const inside = startOf(block, at.folder, at.files, at.depth, at.callSite);
    this.addItems(itemsInBlock(bodyOf(item)), { ...inside, inherited: attrs.filter(isCondition) });
  }

  private addMacroCall(call: ast.MacroCall, attrs: readonly ast.Attribute[], at: Position): void {
    const inner = moved(
      at,
      at,
      at.folder,
      attrs.filter((attr) => attr.name === 'cfg'),
    );
    if (this.expand(call, inner)) {
      at.macros = inner.macros;
      return;
    }
    const members: Members = [];
    at.members.push(members);
    at.macros = { earlier: at.macros };
    this.deferred.push({ call, at: { ...inner, members }, link: at.macros });
  }

  /** False when the macro is not known yet. */
  private expand(call: ast.MacroCall, at: Position): boolean {
    const expansion = this.tree.macros.expandItems(call, at);
    if (!expansion) return false;
    const { items, origin, file } = expansion;
    const folder = file ? { folder: dirname(file.path) } : at.folder;
    const inner = moved(at, origin, folder, at.inherited);
    this.addItems(items, inner);
    at.macros = inner.macros;
    return true;
  }

  /** A macro that is named by path may be defined later, or by another deferred call. */
  private expandDeferred(): void {
    for (let progress = true; progress;) {
      progress = false;
      const calls = this.deferred;
      this.deferred = [];
      for (const deferred of calls) {
        if (this.expand(deferred.call, deferred.at)) {
          deferred.link.earlier = deferred.at.macros;
          progress = true;
        } else this.deferred.push(deferred);
      }
    }
    for (const { call, at } of this.deferred) this.tree.macros.reportUnknown(call, at);
  }
}

function bind(module: Module, { id, name, kind, syntax, visibility }: Definition): void {
  for (const namespace of namespacesOf(kind, syntax)) {
    if (!module.defined[namespace].has(name)) module.defined[namespace].set(name, { id, visibility });
  }
}

function bodyOf(item: ast.Item): readonly TokenTree[] {
  if (item.kind === 'fn') return item.body ? [item.body] : [];
  return item.kind === 'const' || item.kind === 'static' ? (item.value?.tokens ?? []) : [];
}

/** `const _` exists to hold impls, which a macro call may write. */
function holdsItems(item: ast.Item): boolean {
  return isAnonymousConst(item) || mayHoldDocumentedItems(bodyOf(item));
}

function isAnonymousConst(item: ast.Item): boolean {
  return item.kind === 'const' && item.name === '_';
}

function isCondition(attr: ast.Attribute): boolean {
  return attr.name === 'cfg' || attributeEntries([attr], 'doc').some(({ name }) => name === 'cfg');
}

function isInheritedByContents(attr: ast.Attribute): boolean {
  return attr.name === 'cfg' || (attr.name === 'doc' && attr.args[0]?.kind === 'group');
}
