// Generates doc comments with their links, and the attributes that change how an item is documented.
import { pickRoute, routesFrom, type CrateContext } from './context.js';
import type { Kind, Module } from './scope.js';

/** What the attributes stand on, where that limits them. */
export type Place =
  'item' | 'member' | 'impl' | 'trait impl' | 'trait impl member' | 'import' | 'glob' | 'anonymous import';

const TRUE_CONDITIONS = [
  'feature = "red"',
  'feature = "blue"',
  'not(feature = "green")',
  'all(feature = "red", feature = "blue")',
  'any(feature = "red", feature = "green")',
  'any(doc, feature = "blue")',
  'not(any(test, feature = "green"))',
  'all(feature = "red", not(target_os = "haiku"))',
];

export const FALSE_CONDITIONS = ['feature = "green"', 'not(feature = "red")', 'test', 'any()'];

const STATED_CONDITIONS = [...TRUE_CONDITIONS, 'unix', 'windows', 'any(unix, windows)', 'feature = "green"'];

const DISAMBIGUATORS: Readonly<Record<Kind, string>> = {
  mod: 'mod',
  struct: 'struct',
  enum: 'enum',
  union: 'union',
  trait: 'trait',
  type: 'type',
  fn: 'fn',
  const: 'const',
  static: 'static',
  macro: 'macro',
  variant: 'variant',
};

export function attributesFor(place: Place, module: Module, crate: CrateContext): string[] {
  const { random } = crate;
  const isImport = place === 'import' || place === 'glob';
  const isInTraitImpl = place === 'trait impl' || place === 'trait impl member';
  const lines = random.chance(place === 'item' ? 55 : 25) ? docComment('///', module, crate) : [];
  if (random.chance(place === 'item' ? 12 : 8)) lines.push('#[doc(hidden)]');
  if (isImport && random.chance(35)) lines.push(random.chance(65) ? '#[doc(inline)]' : '#[doc(no_inline)]');
  if (random.chance(crate.docCfg ? 18 : 4)) lines.push(`#[cfg(${random.pick(TRUE_CONDITIONS)})]`);
  if (crate.docCfg && random.chance(8)) lines.push(`#[doc(cfg(${random.pick(STATED_CONDITIONS)}))]`);
  if (!isInTraitImpl && random.chance(6)) lines.push(deprecation(crate));
  if ((place === 'item' || place === 'member' || place === 'import') && random.chance(4))
    lines.push(`#[doc(alias = "${crate.names.fresh('fn')}")]`);
  return lines;
}

/** Each comment has its own number, which shows where a page's text came from. */
export function docComment(prefix: '///' | '//!', module: Module, crate: CrateContext): string[] {
  const { random } = crate;
  const sentence = (): string =>
    random.chance(45) ? `See ${link(module, crate)} ${random.below(1000)}.` : `Note ${random.below(1000)}.`;
  const lines = random.chance(20) ? [sentence(), '', sentence()] : [sentence()];
  return lines.map((text) => `${prefix} ${text}`.trim());
}

function link(module: Module, crate: CrateContext): string {
  const { random } = crate;
  const route = pickRoute(routesFrom(module, crate, { evenPrivate: random.chance(30) }), crate);
  if (!route || random.chance(8))
    return random.pick(['[Missing]', '[`crate::missing`]', '[`Self`]', '[`self`]']);
  const { path, definition } = route;
  const member = random.chance(35) ? random.pickIfAny(definition.members) : undefined;
  if (random.chance(4)) return `[\`${path}::missing\`]`;
  if (member !== undefined) return `[\`${path}::${member}\`]`;
  return random.pick([
    `[${path}]`,
    `[\`${path}\`]`,
    `[this](${path})`,
    `[\`${DISAMBIGUATORS[definition.kind]}@${path}\`]`,
  ]);
}

function deprecation({ random }: CrateContext): string {
  return random.pick([
    '#[deprecated]',
    `#[deprecated = "reason ${random.below(1000)}"]`,
    `#[deprecated(since = "1.${random.below(9)}.0", note = "use \`other\`")]`,
  ]);
}
