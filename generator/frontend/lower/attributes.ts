// Turns attributes and doc comments into what every item has: docs, attributes, deprecation and stability.
import type { Attribute, Deprecation, DocFragment, Stability } from '../../model/attributes.js';
import type { ItemId } from '../../model/ids.js';
import type { ItemBase } from '../../model/items.js';
import type { CrateTree } from '../resolve/crate-tree.js';
import type { Origin } from '../resolve/tree.js';
import type * as ast from '../syntax/ast.js';
import { parseMeta, printTokens } from '../syntax/index.js';
import { spanText } from '../syntax/source-file.js';
import { unwrapFragments, type TokenTree } from '../syntax/tokens.js';

export type Annotations = Pick<
  ItemBase,
  'docs' | 'attributes' | 'deprecation' | 'stability' | 'constStability'
>;

const NO_ANNOTATIONS: Annotations = { docs: [], attributes: [] };

/** Common attributes that no page shows. */
const IGNORED = new Set(['inline', 'derive', 'cold', 'track_caller', 'path', 'rustc_diagnostic_item']);

/**
 * Deprecation and instability pass from `parent` to an item that has none of its own. `innerScope` is the module
 * in which `//!` comments stand.
 */
export function lowerAnnotations(
  tree: CrateTree,
  attrs: readonly ast.Attribute[],
  origin: Origin,
  parent: Annotations | undefined,
  innerScope: ItemId = origin.module.id,
): Annotations {
  if (attrs.length === 0 && !parent?.deprecation && !parent?.stability && !parent?.constStability)
    return NO_ANNOTATIONS;
  const docs: DocFragment[] = [];
  const attributes: Attribute[] = [];
  for (const attr of attrs) {
    const scope = attr.inner ? innerScope : origin.module.id;
    if (attr.style !== 'normal') {
      const start = tree.files.point(attr.span.file, attr.span.start + 3);
      docs.push({ text: attr.comment ?? '', style: attr.style, start, verbatim: start !== undefined, scope });
    } else if (tree.jsonOutput || !IGNORED.has(attr.name)) {
      const meta = parseMeta(attr);
      if (meta.kind === 'value' && meta.name === 'doc' && !/^\d/.test(meta.value[0]?.text ?? ''))
        docs.push(...lowerDocAttribute(tree, attr, meta.value, origin, scope));
      else attributes.push(lowerMeta(tree, meta, origin));
    }
  }
  const annotations: Annotations = { docs, attributes };
  const deprecation = deprecationOf(attributes) ?? parent?.deprecation;
  const stability = stabilityOf(attributes, 'stable', 'unstable') ?? unstableOnly(parent?.stability);
  const constStability =
    stabilityOf(attributes, 'rustc_const_stable', 'rustc_const_unstable') ??
    unstableOnly(parent?.constStability);
  if (deprecation) annotations.deprecation = deprecation;
  if (stability) annotations.stability = stability;
  if (constStability) annotations.constStability = constStability;
  return annotations;
}

function lowerDocAttribute(
  tree: CrateTree,
  attr: ast.Attribute,
  value: readonly TokenTree[],
  origin: Origin,
  scope: ItemId,
): DocFragment[] {
  const evaluated = tree.macros.evaluateString(value, origin);
  if (!evaluated) {
    const tokens = unwrapFragments(value);
    const bang = tokens.findIndex((token) => token.kind === 'punct' && token.text === '!');
    const details = { inputs: [attr.span, origin.callSite], definesNames: false, unresolved: true };
    if (bang > 0 && tree.documented)
      tree.blindspot('function-macro', printTokens(tokens.slice(0, bang)), attr.span, origin.module, details);
    return [];
  }
  const { text, included } = evaluated;
  if (included)
    return [{ text, style: 'included', start: tree.files.point(included, 0), verbatim: true, scope }];
  const [literal] = unwrapFragments(value);
  const offset = literal?.kind === 'literal' && text !== '' ? spanText(literal).indexOf(text) : -1;
  const exact = literal && offset > 0 ? tree.files.point(literal.file, literal.start + offset) : undefined;
  const start = exact ?? tree.files.point(attr.span.file, attr.span.start);
  return [{ text, style: 'attribute', start, verbatim: exact !== undefined, scope }];
}

function lowerMeta(tree: CrateTree, meta: ast.Meta, origin: Origin): Attribute {
  const { name } = meta;
  const span = tree.documented ? tree.files.span(meta.span) : undefined;
  if (meta.kind === 'word') return { name, span };
  if (meta.kind === 'list')
    return { name, span, list: meta.items.map((entry) => lowerMeta(tree, entry, origin)) };
  const isCall = meta.text === undefined && meta.kind === 'value' && unwrapFragments(meta.value).length > 1;
  const text = isCall ? tree.macros.evaluateString(meta.value, origin)?.text : meta.text;
  return { name, span, value: text ?? printTokens(meta.value) };
}

function deprecationOf(attributes: readonly Attribute[]): Deprecation | undefined {
  const attribute = attributes.find(({ name }) => name === 'deprecated');
  return attribute && { since: entry(attribute, 'since'), note: attribute.value ?? entry(attribute, 'note') };
}

function stabilityOf(
  attributes: readonly Attribute[],
  stable: string,
  unstable: string,
): Stability | undefined {
  for (const attribute of attributes) {
    if (attribute.name !== stable && attribute.name !== unstable) continue;
    const feature = entry(attribute, 'feature') ?? '';
    if (attribute.name === stable)
      return { level: 'stable', feature, since: entry(attribute, 'since') ?? '' };
    const issue = Number(entry(attribute, 'issue')) || undefined;
    return { level: 'unstable', feature, issue, reason: entry(attribute, 'reason') };
  }
  return undefined;
}

function unstableOnly(stability: Stability | undefined): Stability | undefined {
  return stability?.level === 'unstable' ? stability : undefined;
}

function entry(attribute: Attribute, name: string): string | undefined {
  return attribute.list?.find((candidate) => candidate.name === name)?.value;
}
