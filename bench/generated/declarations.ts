// Chooses a crate's modules, the names of its items, and its imports. The items' contents are written later.
import { inCaseOf, pickRoute, pickVisibility, routesFrom, type CrateContext } from './context.js';
import { Module, narrower, type Definition, type Kind, type Parameter, type Visibility } from './scope.js';
import { DEPENDENCY_NAME } from './tree.js';

const ITEM_KINDS: readonly Kind[] = [
  ...(['struct', 'struct', 'struct', 'struct', 'enum', 'enum', 'union', 'trait', 'trait', 'trait'] as const),
  ...(['type', 'type', 'fn', 'fn', 'const', 'static', 'macro', 'macro'] as const),
];

const PARAMETER_LISTS: readonly (readonly Parameter[])[] = [
  ['type'],
  ['type'],
  ['const'],
  ['type', 'const'],
  ['lifetime'],
];

export function declareModules(crate: CrateContext, count: number): void {
  for (let made = 0; made < count; made++) {
    const parent = crate.random.chance(45) ? crate.root : crate.random.pick(crate.modules);
    const definition = declare('mod', parent, crate);
    definition.inner = new Module(definition.name, parent);
    crate.modules.push(definition.inner);
  }
}

export function declareItem(crate: CrateContext): void {
  const { random } = crate;
  const definition = declare(random.pick(ITEM_KINDS), random.pick(crate.modules), crate);
  if (definition.kind !== 'enum') return;
  const inner = (definition.inner = new Module(definition.name, definition.module));
  for (const name of random.some(1, 3, () => crate.names.fresh('variant'))) {
    const variant: Definition = { ...definition, kind: 'variant', name, members: [], inner: undefined };
    inner.names.set(name, { definition: variant, visibility: definition.visibility });
    definition.members.push(name);
  }
}

function declare(kind: Kind, module: Module, crate: CrateContext): Definition {
  const { random, definitions, dependency } = crate;
  const isGeneric = ['struct', 'enum', 'type', 'trait'].includes(kind) && random.chance(30);
  const parameters = isGeneric ? random.pick(PARAMETER_LISTS) : [];
  const chosen = pickVisibility(module, crate, kind === 'mod' ? 55 : 80);
  // A `macro_rules!` macro is either exported from the root, or imported beside its definition.
  const home = kind === 'macro' && chosen === 'pub' ? crate.root : module;
  const definition: Definition = {
    kind,
    name: nameFor(kind, home, crate),
    module,
    visibility: chosen,
    rank: definitions.length + (dependency?.definitions.length ?? 0),
    parameters,
    hasDefault: isGeneric && !parameters.includes('lifetime') && random.chance(35),
    members: [],
    required: [],
    provided: [],
  };
  home.names.set(definition.name, { definition, visibility: chosen });
  definitions.push(definition);
  return definition;
}

/** Sometimes the name of an item elsewhere, so that one shadows the other through a glob. */
function nameFor(kind: Kind, module: Module, crate: CrateContext): string {
  const others = [...crate.definitions, ...(crate.dependency?.definitions ?? [])].filter(
    (other) => ![other.kind, kind].some((each) => each === 'macro' || each === 'mod'),
  );
  const taken = crate.random.chance(12) ? crate.random.pickIfAny(others) : undefined;
  const name = taken && inCaseOf(kind, taken.name);
  return name !== undefined && !module.names.has(name) ? name : crate.names.fresh(kind);
}

/** An import's node is made once every name exists that its docs may link to. */
export interface Import {
  readonly module: Module;
  readonly visibility: Visibility;
  readonly text: string;
  /** Missing for a glob. */
  readonly name?: string;
}

export function declareImport(crate: CrateContext): Import | undefined {
  const { random } = crate;
  const module = random.chance(35) ? crate.root : random.pick(crate.modules);
  const visibility = pickVisibility(module, crate, 85);
  return random.chance(35)
    ? declareGlob(module, visibility, crate)
    : declareSingle(module, visibility, crate);
}

function declareSingle(module: Module, wanted: Visibility, crate: CrateContext): Import | undefined {
  const { random } = crate;
  const route = pickRoute(
    routesFrom(module, crate).filter(({ path }) => path.includes('::')),
    crate,
  );
  if (!route) return undefined;
  const { definition, path } = route;
  const visibility = narrower(wanted, route.visibility);
  const last = path.replace(/.*::/, '');
  let name = module.bindings().has(last) || random.chance(25) ? crate.names.fresh(definition.kind) : last;
  if (definition.kind === 'trait' && random.chance(10)) name = '_';
  else module.names.set(name, { definition, visibility });
  const tail = name === last ? last : `${last} as ${name}`;
  const text = `use ${path.slice(0, -last.length)}${random.chance(10) ? `{${tail}}` : tail};`;
  return { module, visibility, name, text };
}

function declareGlob(module: Module, visibility: Visibility, crate: CrateContext): Import | undefined {
  const { random, root, dependency } = crate;
  const named = pickRoute(
    routesFrom(module, crate).filter(({ definition }) => definition.inner),
    crate,
  );
  // Globs of `crate` and `super` make most of the cycles.
  const ancestors = [
    { path: 'crate', source: root },
    { path: 'super', source: module.parent },
    { path: DEPENDENCY_NAME, source: dependency?.root },
  ];
  const { path, source } = random.chance(25)
    ? random.pick(ancestors)
    : { path: named?.path, source: named?.definition.inner };
  if (!source || source === module) return undefined;
  module.globs.push({ source, visibility });
  return { module, visibility, text: `use ${path}::*;` };
}
