// Generates a small crate, with a dependency, flags and search queries, from a seed.
import { attributesFor, type Place } from './attributes.js';
import { addNodes, isDataType, Names, type CrateContext, type CrateSettings } from './context.js';
import { declareImport, declareItem, declareModules } from './declarations.js';
import { ImplWriter } from './impls.js';
import { PASS_MACRO, writeInnerDocs, writeItem } from './items.js';
import { Random } from './random.js';
import { Module, printVisibility } from './scope.js';
import {
  CRATE_NAME,
  DEPENDENCY_NAME,
  line,
  type GeneratedCrate,
  type Node,
  type StandardLibrary,
} from './tree.js';

/** The dependency's macro that gives back its input. */
const FORWARD_MACRO: Node = {
  name: 'forward',
  attributes: ['#[macro_export]'],
  text: 'macro_rules! forward { ($($item:item)*) => { $($item)* }; }',
};

export function generateCrate(seed: string): GeneratedCrate {
  const random = new Random(seed);
  const library = pickLibrary(random);
  const shared = { random, library, names: new Names() };
  const dependency = random.chance(50)
    ? writeCrate({ ...shared, root: new Module(DEPENDENCY_NAME), docCfg: random.chance(35) })
    : undefined;
  if (dependency) dependency.root.nodes.push(FORWARD_MACRO);
  const crate = writeCrate({
    ...shared,
    root: new Module(CRATE_NAME),
    docCfg: random.chance(35),
    dependency,
  });
  return {
    library,
    flags: ['--document-private-items', '--document-hidden-items'].filter(() => random.chance(25)),
    items: crate.root.nodes,
    dependency: dependency?.root.nodes ?? [],
    queries: queriesFor(crate),
  };
}

function pickLibrary(random: Random): StandardLibrary {
  if (random.chance(94)) return 'stub';
  return random.chance(50) ? 'core' : 'std';
}

function writeCrate(settings: CrateSettings): CrateContext {
  const { random, root, dependency } = settings;
  const blanketTraits = new Set(dependency?.blanketTraits);
  const crate: CrateContext = { ...settings, modules: [root], definitions: [], blanketTraits };
  declareModules(crate, 1 + random.below(4));
  random.some(3, 9, () => declareItem(crate));
  const imports = random.some(2, 8, () => declareImport(crate)).filter((entry) => entry !== undefined);

  for (const definition of crate.definitions) writeItem(definition, crate);
  const impls = new ImplWriter(crate);
  random.some(1, 7, () => impls.writeOne());
  for (const { module, visibility, name, text } of imports) {
    const attributes = attributesFor(placeOfImport(name), module, crate);
    addNodes(module, crate, { name, attributes, visibility: printVisibility(visibility, module), text });
  }
  if (dependency && random.chance(12)) addNodes(root, crate, crateReexport(crate));

  root.nodes.unshift(PASS_MACRO);
  writeInnerDocs(crate);
  if (crate.docCfg) root.nodes.unshift(line('#![feature(doc_cfg)]'));
  return crate;
}

function placeOfImport(name: string | undefined): Place {
  if (name === undefined) return 'glob';
  return name === '_' ? 'anonymous import' : 'import';
}

function crateReexport(crate: CrateContext): Node {
  const name = crate.names.fresh('mod');
  const text = `${crate.random.pick(['use', 'extern crate'])} ${DEPENDENCY_NAME} as ${name};`;
  return { name, attributes: attributesFor('glob', crate.root, crate), visibility: 'pub', text };
}

/** By name, by path and by type. */
function queriesFor({ random, definitions, dependency }: CrateContext): string[] {
  const all = [...definitions, ...(dependency?.definitions ?? [])];
  const queries = [random.pick(all).name];
  const parent = random.pickIfAny(all.filter(({ members }) => members.length > 0));
  if (parent) queries.push(`${parent.name}::${random.pick(parent.members)}`);
  const type = random.pickIfAny(all.filter(isDataType));
  if (type) queries.push(random.pick([`-> ${type.name}`, `${type.name} ->`]));
  return queries;
}
