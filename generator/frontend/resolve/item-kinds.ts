// What kind of item a piece of syntax defines, and in which namespaces.
import type { ItemKind } from '../../model/ids.js';
import type { Namespace } from '../../model/library.js';
import type * as ast from '../syntax/ast.js';
import { attributeEntries, hasAttribute } from './attribute-queries.js';

export type NamedSyntax = Extract<ast.Item, { name: string }>;

export function definedKind(
  syntax: NamedSyntax,
  attrs: readonly ast.Attribute[],
  foreign: boolean,
): ItemKind {
  switch (syntax.kind) {
    case 'const':
      return 'constant';
    case 'trait-alias':
      return 'traitalias';
    case 'extern-crate':
      return 'externcrate';
    case 'type':
      return foreign ? 'foreigntype' : 'type';
    case 'macro':
      return hasAttribute(attrs, 'rustc_builtin_macro') ? builtinMacroKind(syntax) : 'macro';
    default:
      return syntax.kind;
  }
}

/** The compiler's own macros are all declared alike; derives and attributes are told by taking an item. */
function builtinMacroKind({ name, params }: ast.ItemOf<'macro'>): ItemKind {
  if (/^[A-Z]/.test(name)) return 'derive';
  const takesItem = params?.tokens.some((token) => token.text === 'item') ?? false;
  return takesItem || name.startsWith('derive') ? 'attr' : 'macro';
}

/** The macro that a function of a proc-macro crate declares. */
export function procMacroOf(
  name: string,
  attrs: readonly ast.Attribute[],
): { kind: ItemKind; name: string } | undefined {
  if (hasAttribute(attrs, 'proc_macro')) return { kind: 'macro', name };
  if (hasAttribute(attrs, 'proc_macro_attribute')) return { kind: 'attr', name };
  const [derived] = attributeEntries(attrs, 'proc_macro_derive');
  return derived && { kind: 'derive', name: derived.name };
}

export function namespacesOf(kind: ItemKind, syntax: ast.Item): readonly Namespace[] {
  if (kind === 'macro' || kind === 'attr' || kind === 'derive') return ['macro'];
  if (kind === 'fn' || kind === 'constant' || kind === 'static') return ['value'];
  return syntax.kind === 'struct' && syntax.shape !== 'named' ? ['type', 'value'] : ['type'];
}

export function memberKind(
  syntax: ast.Item,
  inTrait: boolean,
): 'associatedtype' | 'associatedconstant' | 'tymethod' | 'method' {
  if (syntax.kind === 'type') return 'associatedtype';
  if (syntax.kind === 'const') return 'associatedconstant';
  return inTrait && syntax.kind === 'fn' && !syntax.body ? 'tymethod' : 'method';
}
