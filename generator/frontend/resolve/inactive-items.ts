// Reports the public items that a false `cfg` left out, for a reporter that asks for them.
import { holds } from '../expand/index.js';
import type * as ast from '../syntax/ast.js';
import { printTokens } from '../syntax/index.js';
import { spanText, type Span } from '../syntax/source-file.js';
import { asGroup } from '../syntax/tokens.js';
import { attributeText, hasAttribute, withAttributes } from './attribute-queries.js';
import type { CrateTree } from './crate-tree.js';
import type { Position } from './position.js';
import { pathText, type Definition } from './tree.js';

/** Code that only tests compile is in nobody's docs. */
const TEST_ONLY = /^(doc)?test$|^all\((.*, ?)?(doc)?test[,)]/;

/** `attrs` are those that hold the false `cfg`: the item's own, or the inner attributes of a module's file. */
export function reportInactiveItem(
  item: ast.Item,
  attrs: readonly ast.Attribute[],
  at: Position,
  tree: CrateTree,
): void {
  if (!tree.host.reporter.inactive || at.module.inBody || !mayBePublic(item)) return;
  const isOutOfLine = item.kind === 'mod' && !item.items;
  const contents = isOutOfLine
    ? tree.files.moduleContents(item.name, attributeText(item.attrs, 'path'), at.folder)
    : [];
  report([...at.module.path, nameOf(item)], attrs, [withAttributes(item), at.callSite], tree, contents);
}

/** The fields, variants and associated items of the items that were kept. */
export function reportInactiveMembers(tree: CrateTree): void {
  if (!tree.host.reporter.inactive) return;
  for (const definition of tree.byId.values()) {
    if (definition.module.inBody || !mayBePublic(definition.syntax)) continue;
    for (const { name, member } of publicMembers(definition)) {
      const path = [...definition.module.path, nameOf(definition.syntax), name];
      report(path, member.attrs, [withAttributes(member), definition.callSite], tree);
    }
  }
}

type Member = Pick<ast.Item, 'attrs' | 'span'>;

function publicMembers({ syntax }: Definition): { name: string; member: Member }[] {
  switch (syntax.kind) {
    case 'struct':
    case 'union':
      return syntax.fields.filter(isPublic).map((member) => ({ name: member.name, member }));
    case 'enum':
      return syntax.variants.flatMap((variant) => [
        { name: variant.name, member: variant },
        ...variant.fields.map((member) => ({ name: `${variant.name}::${member.name}`, member })),
      ]);
    case 'trait':
    case 'impl': {
      const inheritsVisibility = syntax.kind === 'trait' || syntax.trait !== undefined;
      const members = syntax.body.members().filter((member) => inheritsVisibility || mayBePublic(member));
      return members.map((member) => ({ name: nameOf(member), member }));
    }
    default:
      return [];
  }
}

function report(
  [, ...path]: readonly string[],
  attrs: readonly ast.Attribute[],
  [written, callSite]: readonly [Span, Span | undefined],
  tree: CrateTree,
  contents: readonly string[] = [],
): void {
  const conditions = attrs.flatMap(({ name, args }) => (name === 'cfg' && asGroup(args[0], '(')) || []);
  const failed = conditions.filter((group) => !holds(group.tokens, group, tree.cfg, []));
  const texts = failed.map((group) => printTokens(group.tokens));
  const [cfg] = texts;
  if (cfg === undefined || texts.some((text) => TEST_ONLY.test(text))) return;
  const fullPath = [tree.source.name, ...path].join('::');
  // What a macro wrote changes with the macro's definition and with its call.
  for (const span of new Set([written, callSite])) {
    const lines = span && tree.files.lines(span);
    if (lines) tree.host.reporter.inactive?.({ ...lines, path: fullPath, cfg, contents });
  }
}

/** A private module may hold items that are re-exported, and a macro call may write anything. */
function mayBePublic(item: ast.Item): boolean {
  if (item.kind === 'impl') return item.trait !== undefined || item.body.members().some(mayBePublic);
  if (item.kind === 'extern-block') return item.items.some(mayBePublic);
  if (item.kind === 'macro' && hasAttribute(item.attrs, 'macro_export')) return true;
  return item.kind === 'mod' || item.kind === 'macro-call' || isPublic(item);
}

function isPublic({ visibility }: Pick<ast.Item, 'visibility'>): boolean {
  return visibility.kind === 'public';
}

function nameOf(item: ast.Item): string {
  if ('name' in item) return item.name;
  if (item.kind === 'macro-call') return `${pathText(item.call.path)}!`;
  if (item.kind === 'use') return `{use ${spanText(item.tree.span).replace(/\s+/g, ' ')}}`;
  if (item.kind !== 'impl') return '{extern}';
  const self = item.self.kind === 'path' ? pathText(item.self.path) : '_';
  return item.trait ? `<${self} as ${pathText(item.trait)}>` : self;
}
