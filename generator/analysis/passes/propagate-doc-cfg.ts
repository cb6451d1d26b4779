// Computes each item's portability condition from its own `cfg` and `doc(cfg)` and those of its parents.
import {
  type Attribute,
  type Cfg,
  enablesFeature,
  findAttribute,
  listEntries,
} from '../../model/attributes.js';
import { moduleOf, type ItemId } from '../../model/ids.js';
import { childrenOf, compareRanks, type Item, type ModuleItem } from '../../model/items.js';
import { headOf } from '../../model/types.js';
import type { World } from '../../model/world.js';
import type { Pass } from './pass.js';

/** The `cfg` state that an item inherits from its parents. */
interface CfgScope {
  readonly conditions: readonly Cfg[];
  /** Whether plain `cfg` attributes are shown: `doc(auto_cfg)`. */
  readonly automatic: boolean;
  /** True on an item with `doc(cfg)`, which overrides the `cfg` beside it, and all above it unless its parent has one too. */
  readonly explicit: boolean;
  /** Options that `doc(auto_cfg(hide(…)))` leaves out. */
  readonly hidden: ReadonlySet<string>;
}

const ROOT_SCOPE: CfgScope = {
  conditions: [],
  automatic: true,
  explicit: false,
  hidden: new Set(['test', 'doc', 'doctest'].map((name) => optionKey({ name }))),
};

export const propagateDocCfg: Pass = {
  name: 'propagate-doc-cfg',
  run(crate, { world }) {
    if (!enablesFeature(crate.root, 'doc_cfg')) {
      // Even without the feature, rustdoc shows the condition that is written on a trait impl.
      for (const impl of crate.impls)
        if (
          impl.trait &&
          !world.libraryOf(impl.id)?.info().standard &&
          !findAttribute(impl, 'automatically_derived')
        )
          impl.cfg = displayedCfg(enter(ROOT_SCOPE, impl));
      return;
    }
    propagate(crate.root, ROOT_SCOPE, world);
    propagateToExportedMacros(crate.root, world);
    const inlinedScopes = scopesOfInlinedItems(crate.root, world);
    for (const impl of crate.impls) {
      const inlined = inlinedScopes.get(headOf(impl.for) ?? '') ?? ROOT_SCOPE;
      const written = world.isLocal(impl.id) ? scopeOfModule(moduleOf(impl.id), world) : inlined;
      const isDetached = impl.trait && world.isLocal(impl.id);
      propagate(impl, isDetached ? { ...written, conditions: [], explicit: false } : written, world);
    }
  },
};

/** The members of another crate's trait show the conditions that are written on them. */
export const propagateDocCfgToExternalTraits: Pass = {
  name: 'propagate-doc-cfg-to-external-traits',
  run(crate, { world }) {
    if (!enablesFeature(crate.root, 'doc_cfg')) return;
    for (const trait of Object.values(crate.externalTraits)) {
      if (!world.isLocal(trait.id)) for (const member of trait.items) propagate(member, ROOT_SCOPE, world);
    }
  },
};

function propagate(item: Item, outer: CfgScope, world: World): void {
  const isMoved = (item.kind === 'impl' || item.inlinedBy !== undefined) && world.isLocal(item.id);
  const scope = enter(outer, isMoved ? withConditionsOfModules(item, world) : item);
  item.cfg = displayedCfg(scope);
  for (const child of childrenOf((item.kind === 'type' && item.aliased) || item))
    propagate(child, scope, world);
}

/** An item that is shown away from its module takes the conditions of the modules around it as its own. */
function withConditionsOfModules(item: Item, world: World): Item {
  const added: Attribute[] = [];
  for (let id = moduleOf(item.id); id !== undefined; id = moduleOf(id)) {
    for (const attribute of world.item(id)?.attributes ?? []) {
      const stated =
        attribute.name === 'doc' ? attribute.list?.filter(({ name }) => name === 'cfg') : undefined;
      if (attribute.name === 'cfg') added.push(attribute);
      else if (stated?.length) added.push({ ...attribute, list: stated });
    }
  }
  return added.length === 0 ? item : { ...item, attributes: [...added, ...item.attributes] };
}

/** Another crate's impls take their conditions from the module and the `use` that first bring their type. */
function scopesOfInlinedItems(root: ModuleItem, world: World): Map<ItemId, CfgScope> {
  const scopes = new Map<ItemId, CfgScope>();
  const visit = (item: Item, outer: CfgScope): void => {
    if (item.kind === 'mod') {
      const scope = enter(outer, item);
      for (const child of item.items.toSorted(compareRanks)) visit(child, scope);
    } else if (!world.isLocal(item.id) && !scopes.has(item.id)) {
      const reexport = item.inlinedBy === undefined ? undefined : world.local.item(item.inlinedBy);
      scopes.set(item.id, reexport ? enter(outer, reexport) : outer);
    }
  };
  visit(root, ROOT_SCOPE);
  return scopes;
}

/** A `#[macro_export]` macro is listed in the crate root, but exists only when the module that it is written in does. */
function propagateToExportedMacros(root: ModuleItem, world: World): void {
  const { local } = world;
  const listed = root.items.filter((item) => item.kind === 'macro' && item.inlinedBy === undefined);
  const macros = new Map(listed.map((macro) => [macro.id, macro]));
  const visit = (module: Item, outer: CfgScope): void => {
    const scope = enter(outer, module);
    for (const { id } of scope === ROOT_SCOPE ? [] : (local.exportedMacrosIn?.(module.id) ?? [])) {
      const macro = macros.get(id);
      if (macro) propagate(macro, scope, world);
    }
    for (const item of local.declared(module.id)) if (item.kind === 'mod') visit(item, scope);
  };
  if (macros.size > 0) visit(root, ROOT_SCOPE);
}

function displayedCfg({ conditions, explicit, automatic, hidden }: CfgScope): Cfg | undefined {
  if (conditions.length === 0 || !(explicit || automatic)) return undefined;
  const whole = combine('all', conditions);
  const shown = explicit ? whole : withoutHidden(whole, hidden);
  return shown?.kind === 'all' && shown.of.length === 0 ? undefined : shown;
}

function scopeOfModule(id: ItemId | undefined, world: World): CfgScope {
  const module = id === undefined ? undefined : world.item(id);
  return module ? enter(scopeOfModule(moduleOf(module.id), world), module) : ROOT_SCOPE;
}

function enter(outer: CfgScope, item: Item): CfgScope {
  if (item.attributes.length === 0 && !outer.explicit) return outer;
  const options = listEntries(item, 'doc');
  const scope = options.filter(({ name }) => name === 'auto_cfg').reduce(applyAutoCfg, outer);
  const stated = options.flatMap(({ name, list }) => (name === 'cfg' ? (list ?? []) : [])).map(toCfg);
  const explicit = stated.length > 0;
  const inherited = explicit && !outer.explicit ? [] : outer.conditions;
  const plain = explicit ? [] : listEntries(item, 'cfg').map(toCfg);
  const features = listEntries(item, 'target_feature')
    .flatMap(({ value }) => value?.split(',') ?? [])
    .map((value): Cfg => ({ kind: 'option', name: 'target_feature', value }));
  return { ...scope, explicit, conditions: [...stated, ...plain, ...features].reduce(conjoin, inherited) };
}

/** In rustdoc's order of words, a single condition follows the `all(…)` that is added to it. */
function conjoin(conditions: readonly Cfg[], added: Cfg): readonly Cfg[] {
  const parts = added.kind === 'all' ? added.of : [added];
  const all = combine(
    'all',
    conditions.length === 1 && parts.length > 1 ? [...parts, ...conditions] : [...conditions, ...parts],
  );
  return all.kind === 'all' ? all.of : [all];
}

function applyAutoCfg(scope: CfgScope, option: Attribute): CfgScope {
  const hidden = new Set(scope.hidden);
  for (const { name, list } of option.list ?? []) {
    for (const key of (list ?? []).map(optionKey)) {
      if (name === 'hide') hidden.add(key);
      else hidden.delete(key);
    }
  }
  return { ...scope, hidden, automatic: option.value !== 'false' };
}

function toCfg({ name, value, list }: Attribute): Cfg {
  if (list && (name === 'all' || name === 'any')) return combine(name, list.map(toCfg));
  if (list?.[0] && name === 'not') return negate(toCfg(list[0]));
  const word = name === '' ? value : name;
  if (word === 'true' || word === 'false') return { kind: word === 'true' ? 'all' : 'any', of: [] };
  return { kind: 'option', name, value };
}

function negate(cfg: Cfg): Cfg {
  if (cfg.kind === 'not') return cfg.of;
  if (cfg.kind !== 'option' && cfg.of.length === 0)
    return { kind: cfg.kind === 'all' ? 'any' : 'all', of: [] };
  return { kind: 'not', of: cfg };
}

/** Flattens nested conditions of the same kind, and removes duplicates. */
function combine(kind: 'all' | 'any', parts: readonly Cfg[]): Cfg {
  const flat = parts.flatMap((part) => (part.kind === kind ? part.of : [part]));
  const of = [...new Map(flat.map((part) => [JSON.stringify(part), part])).values()];
  const [only] = of;
  if (only && of.length === 1) return only;
  const stated = of.filter((part) => !('of' in part && Array.isArray(part.of) && part.of.length === 0));
  return stated.length < of.length ? combine(kind, stated) : { kind, of };
}

function withoutHidden(cfg: Cfg, hidden: ReadonlySet<string>): Cfg | undefined {
  if (cfg.kind === 'option') return hidden.has(optionKey(cfg)) ? undefined : cfg;
  if (cfg.kind === 'not') {
    const inner = withoutHidden(cfg.of, hidden);
    return inner && negate(inner);
  }
  const parts = cfg.of.flatMap((part) => withoutHidden(part, hidden) ?? []);
  return parts.length > 0 ? { kind: cfg.kind, of: parts } : undefined;
}

function optionKey({ name, value }: { name: string; value?: string }): string {
  return value === undefined ? name : `${name}=${value}`;
}
