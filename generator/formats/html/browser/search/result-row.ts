// Renders one search result: its kind, path, signature and a placeholder for its summary.
import type { MarkedText, SearchRow, ShownSignature } from '../../search/api.js';
import { type Child, element } from '../dom.js';
import { fromRoot } from '../page.js';

/** Display names for the kinds that are abbreviated in URLs and classes. */
const KIND_IN_WORDS: Partial<Record<SearchRow['kind'], string>> = {
  mod: 'module',
  externcrate: 'crate',
  import: 're-export',
  fn: 'function',
  type: 'type alias',
  tymethod: 'trait method',
  structfield: 'struct field',
  variant: 'enum variant',
  primitive: 'primitive type',
  associatedtype: 'assoc type',
  associatedconstant: 'assoc const',
  foreigntype: 'foreign type',
  attr: 'attribute macro',
  derive: 'derive macro',
  traitalias: 'trait alias',
};

export function resultRow(row: SearchRow): HTMLElement {
  const kind = element('span', { class: 'typename' }, KIND_IN_WORDS[row.kind] ?? row.kind);
  return element(
    'a',
    { class: `result-${row.kind}${row.deprecated ? ' deprecated' : ''}`, href: fromRoot(row.href) },
    element('span', { class: 'result-name' }, kind, path(row)),
    row.signature && signature(row.signature),
    element('div', { class: 'desc' }),
  );
}

function path({ alias, path, kind, name }: SearchRow): HTMLElement {
  const parents = path ? path.split('::').map((segment) => element('span', {}, `${segment}::`)) : [];
  const see = element('i', { class: 'grey' }, '\u00a0- see\u00a0');
  return element(
    'div',
    { class: 'path' },
    ' ',
    alias !== undefined && element('div', { class: 'alias' }, element('b', {}, alias), see),
    ...parents,
    element('span', { class: kind }, name),
  );
}

function signature({ type, whereClauses, matches }: ShownSignature): HTMLElement {
  const clauses: Child[][] = [
    ...matches.map(({ query, parameter }) => [`${query} matches `, element('strong', {}, parameter)]),
    ...whereClauses.map(({ parameter, bounds }) => [`${parameter}: `, ...marked(bounds)]),
  ];
  const lines = clauses.length > 0 ? [['where'], ...clauses.map((clause) => ['    ', ...clause])] : [];
  return element(
    'div',
    { class: 'type-signature' },
    ...marked(type),
    ...lines.map((line) => element('div', { class: 'where' }, ...line)),
  );
}

function marked(pieces: MarkedText): Child[] {
  return pieces.map((piece, index) => (index % 2 === 1 ? element('strong', {}, piece) : piece));
}
