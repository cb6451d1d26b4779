// What each kind of item is called, and where it is listed.
import type { ItemKind } from '../../../model/ids.js';

export interface ModuleSection {
  readonly id: string;
  readonly title: string;
  readonly kinds: readonly ItemKind[];
  /** The word for this kind in a page's heading. */
  readonly noun: string;
}

const section = (id: string, title: string, noun: string, ...kinds: ItemKind[]): ModuleSection => ({
  id,
  title,
  noun,
  kinds,
});

/** In the sidebar's order. */
export const MODULE_SECTIONS: readonly ModuleSection[] = [
  section('reexports', 'Re-exports', 'Re-export', 'externcrate', 'import'),
  section('primitives', 'Primitive Types', 'Primitive Type', 'primitive'),
  section('modules', 'Modules', 'Module', 'mod'),
  section('macros', 'Macros', 'Macro', 'macro'),
  section('structs', 'Structs', 'Struct', 'struct'),
  section('enums', 'Enums', 'Enum', 'enum'),
  section('constants', 'Constants', 'Constant', 'constant'),
  section('statics', 'Statics', 'Static', 'static'),
  section('traits', 'Traits', 'Trait', 'trait'),
  section('functions', 'Functions', 'Function', 'fn'),
  section('types', 'Type Aliases', 'Type Alias', 'type'),
  section('unions', 'Unions', 'Union', 'union'),
  section('foreign-types', 'Foreign Types', 'Foreign Type', 'foreigntype'),
  section('keywords', 'Keywords', 'Keyword', 'keyword'),
  section('attributes', 'Attributes', 'Attribute', 'attribute'),
  section('attributes', 'Attribute Macros', 'Attribute Macro', 'attr'),
  section('derives', 'Derive Macros', 'Derive Macro', 'derive'),
  section('trait-aliases', 'Trait Aliases', 'Trait Alias', 'traitalias'),
];

const SECTIONS_BY_KIND = new Map(MODULE_SECTIONS.flatMap((each) => each.kinds.map((kind) => [kind, each])));

export function sectionOf(kind: ItemKind): ModuleSection | undefined {
  return SECTIONS_BY_KIND.get(kind);
}

/** The sections that list the given kinds, in that order. */
export function sectionsOf(kinds: readonly ItemKind[]): ModuleSection[] {
  return kinds.flatMap((kind) => sectionOf(kind) ?? []);
}

/** Primitives, keywords and built-in attributes belong to the language, so their pages show no path. */
export function isBuiltIn(kind: ItemKind): boolean {
  return kind === 'primitive' || kind === 'keyword' || kind === 'attribute';
}

/** The path of an item's page, relative to its module's folder. */
export function pageFile(kind: ItemKind, name: string): string {
  return kind === 'mod' ? `${name}/index.html` : `${kind}.${name}.html`;
}
