// Strips private and hidden items from a definition tree, as rustdoc does for its JSON.
//
// Private modules stay in the tree, marked `stripped`, because they hold re-exported items. An item that is reachable
// but not exported stays too, also marked `stripped`: it is written without its impls.
import { docOption, isHidden } from '../../model/attributes.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { type ItemId, moduleOf } from '../../model/ids.js';
import { type ImplItem, type ImportItem, type Item, type ModuleItem, walkItems } from '../../model/items.js';
import { isDocReachable, isExported } from '../../model/reachability.js';
import type { Pass, PassContext } from './pass.js';
import { reachableItems } from './reachable-items.js';
import { implementsHidden, isPrivate, stripInside } from './strip.js';

export const stripUnreachable: Pass = {
  name: 'strip-unreachable',
  run: (crate, context) => new Stripper(crate, context).run(),
};

class Stripper {
  /** Undefined under `--document-private-items`, which keeps every item. */
  private readonly reachable: ReadonlySet<ItemId> | undefined;
  private readonly imported = new Set<ItemId>();
  /** The local targets of `#[doc(inline)] pub use`. */
  private readonly inlined = new Set<ItemId>();

  constructor(
    private readonly crate: DocumentedCrate,
    private readonly context: PassContext,
  ) {
    this.reachable = context.options.documentPrivate ? undefined : reachableItems(crate, context.world);
  }

  run(): void {
    const { crate } = this;
    walkItems(crate.root, (item) => {
      if (item.kind === 'import' && !isPrivate(item) && docOption(item, 'inline')) {
        for (const id of item.targets) if (this.context.world.isLocal(id)) this.inlined.add(id);
      }
      return item.kind === 'mod' && !this.isHidden(item);
    });
    this.stripModule(crate.root, this.isHidden(crate.root));
    if (this.reachable) this.markUnnameable();
    crate.impls = crate.impls.filter((impl) => this.stripImpl(impl));
  }

  private stripModule(module: ModuleItem, isInHidden: boolean): void {
    module.items = module.items.filter((item) => {
      if (item.kind === 'import' || item.kind === 'externcrate') {
        if (isPrivate(item) || isInHidden || this.isHidden(item)) return false;
        return item.kind === 'externcrate' || this.stripTargets(item);
      }
      const isHidden = (isInHidden || this.isHidden(item)) && !this.isReexported(item);
      const isStripped = isHidden || this.reachable?.has(item.id) === false;
      if (item.kind === 'mod') {
        if (isStripped || this.isHidden(item)) item.stripped = true;
        this.stripModule(item, isHidden);
        return true;
      }
      if (!isStripped) stripInside(item, (member) => this.isStrippedMember(member));
      return !isStripped;
    });
  }

  /** Removes an import's hidden targets, and returns whether the import is kept. */
  private stripTargets(item: ImportItem): boolean {
    if (item.targets.length === 0) return true;
    item.targets = item.targets.filter((id) => {
      const target = this.context.world.item(id);
      return !target || !this.isHidden(target) || this.inlined.has(id);
    });
    for (const target of item.targets) this.imported.add(target);
    return item.targets.length > 0;
  }

  private markUnnameable(): void {
    const { local } = this.context.world;
    walkItems(this.crate.root, (item) => {
      const hasImpls = 'generics' in item && !('signature' in item);
      if (hasImpls && !this.imported.has(item.id) && !isExported(local, item.id)) item.stripped = true;
      return item.kind === 'mod';
    });
  }

  /** Removes an impl's private and hidden members, and returns whether the impl is kept. */
  private stripImpl(impl: ImplItem): boolean {
    if (this.isHidden(impl)) return false;
    const { documentPrivate, documentHidden } = this.context.options;
    const { world } = this.context;
    const shown = impl.items.filter(
      (member) => documentHidden || !(isHidden(member) || implementsHidden(member, impl, world)),
    );
    impl.items = shown.filter((member) => documentPrivate || !isPrivate(member));
    if (impl.trait || impl.items.length > 0) return true;
    // An empty inherent impl is kept for its docs, unless these describe private members.
    return impl.docs.length > 0 && (documentPrivate || documentHidden || shown.length === 0);
  }

  private isStrippedMember(member: Item): boolean {
    return this.isHidden(member) || (isPrivate(member) && !this.context.options.documentPrivate);
  }

  /**
   * True when a re-export gives a page to a hidden item, or to an item of a hidden module. rustdoc's JSON loses such
   * items, although they are part of the documented API. Ours keeps them.
   */
  private isReexported(item: Item): boolean {
    if (isHidden(this.crate.root)) return false;
    const isInInlined =
      this.inlined.has(moduleOf(item.id) ?? '') && item.visibility === 'public' && !isHidden(item);
    return this.inlined.has(item.id) || isInInlined || isDocReachable(this.context.world.local, item.id);
  }

  private isHidden(item: Item): boolean {
    return !this.context.options.documentHidden && isHidden(item);
  }
}
