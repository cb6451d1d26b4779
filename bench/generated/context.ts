// What the parts of the generator share while they write one crate: its definitions, fresh names, and paths to them.
import type { Random } from './random.js';
import type { Definition, Kind, Module, Route, Visibility } from './scope.js';
import type { Node, StandardLibrary } from './tree.js';

/** No two are within the edit distance at which a search takes one for the other. */
const WORDS = (
  'acorn badger cactus dolphin ember falcon garlic harbor igloo jigsaw kettle lemon magnet nickel orchid pebble ' +
  'quartz rabbit saddle tulip umber violet walnut xenon yogurt zebra anvil bison cobalt dune eagle fjord gecko ' +
  'hazel ivory jungle koala lizard mosaic nutmeg oyster piano quill raven spruce thorn urchin velvet willow yacht ' +
  'zinc almond breeze canyon dragon elbow fossil ginger hornet insect jackal kiwi lotus meadow noodle olive parrot'
).split(' ');

export class Names {
  private count = 0;

  /** A word that neither crate has used. */
  fresh(kind: Kind): string {
    const index = this.count++;
    const round = Math.floor(index / WORDS.length);
    return inCaseOf(kind, `${WORDS[index % WORDS.length]}${round > 0 ? round : ''}`);
  }
}

export function inCaseOf(kind: Kind, word: string): string {
  if (kind === 'const' || kind === 'static') return word.toUpperCase();
  if (kind === 'mod' || kind === 'fn' || kind === 'macro') return word.toLowerCase();
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

export interface CrateSettings {
  readonly random: Random;
  readonly names: Names;
  readonly library: StandardLibrary;
  readonly root: Module;
  readonly dependency?: CrateContext;
  /** Whether the crate has `#![feature(doc_cfg)]`. */
  readonly docCfg: boolean;
}

export interface CrateContext extends CrateSettings {
  readonly modules: Module[];
  readonly definitions: Definition[];
  /** The traits that have an impl for every type. */
  readonly blanketTraits: Set<Definition>;
}

export function routesFrom(module: Module, crate: CrateContext, options?: { evenPrivate: boolean }): Route[] {
  return module.routes(crate.dependency?.root, options);
}

/** Chooses the definition first, so that one with many paths is no more likely than another. */
export function pickRoute(routes: readonly Route[], { random }: CrateContext): Route | undefined {
  const chosen = random.pickIfAny([...new Set(routes.map(({ definition }) => definition))]);
  return random.pickIfAny(routes.filter(({ definition }) => definition === chosen));
}

export function pickVisibility(module: Module, { random }: CrateContext, percentPublic: number): Visibility {
  if (random.chance(percentPublic)) return 'pub';
  return random.pick([module, module, module.root, module.parent ?? module, module.parent?.parent ?? module]);
}

/** At a random place, because the order of items decides ties. */
export function addNodes(module: Module, { random }: CrateContext, ...nodes: Node[]): void {
  module.nodes.splice(random.below(module.nodes.length + 1), 0, ...nodes);
}

export function isDataType({ kind }: Definition): boolean {
  return kind === 'struct' || kind === 'enum' || kind === 'union';
}
