// Prints `where` clauses, one predicate a line.
import type { Generics, Predicate } from '../../../model/types.js';
import { html, join, NOTHING, type Html } from '../../../markup/index.js';
import type { Links } from '../context/links.js';
import { printBinder, printBounds, printType } from './types.js';

/**
 * `block` ends its last line, for a clause before `{` or at the end of a heading. `open` leaves the line open for a
 * `;`. `nested` is `open` for a member inside a trait's declaration.
 */
export type WhereLayout = 'block' | 'open' | 'nested';

export function printWhereClause({ predicates }: Generics, layout: WhereLayout, links: Links): Html {
  if (predicates.length === 0) return NOTHING;
  const printed = predicates.map((predicate) => printPredicate(predicate, links));
  switch (layout) {
    case 'block':
      return html`<div class="where">where\n    ${join(printed, ',\n    ')},</div>`;
    case 'open':
      return html`\n<span class="where">where\n    ${join(printed, ',\n    ')}</span>`;
    case 'nested':
      return html`\n       <span class="where">where ${join(printed, ',\n             ')}</span>`;
  }
}

function printPredicate(predicate: Predicate, links: Links): Html {
  switch (predicate.kind) {
    case 'bound': {
      const bounds = predicate.bounds.length > 0 && html` ${printBounds(predicate.bounds, links)}`;
      return html`${printBinder(predicate.binder, links)}${printType(predicate.type, links)}:${bounds}`;
    }
    case 'outlives': {
      const outlived = predicate.outlives.length > 0 && ` ${predicate.outlives.join(' + ')}`;
      return html`${predicate.lifetime}:${outlived}`;
    }
    case 'equals':
      return html`${printType(predicate.left, links)} == ${printType(predicate.right, links)}`;
  }
}
