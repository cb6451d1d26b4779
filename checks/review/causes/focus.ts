// Names the elements of a page that a picture of some of its parts keeps.
import type { Focus } from '../pixels/in-page.js';
import type { Section } from '../pixels/renderer.js';
import type { Part, PartChange } from './page-parts.js';

/** Undefined when there is no part, or one that no selector finds. */
export function focusOn(changes: readonly PartChange[]): Section | undefined {
  const parts = changes.flatMap(({ before, after }) => after ?? before ?? []);
  const hasSelector = ({ kind, id }: Part): boolean =>
    id !== undefined || (kind !== 'row' && kind !== 'frame');
  if (parts.length === 0 || !parts.every(hasSelector)) return undefined;
  return { before: focusOfSide(changes, 'before'), after: focusOfSide(changes, 'after') };
}

/** The side that lacks a member still shows the impl or the section that would hold it. */
function focusOfSide(changes: readonly PartChange[], side: keyof PartChange): Focus {
  const selectorOf = ({ kind, id }: Part): string[] => {
    if (id !== undefined) return [`[id=${JSON.stringify(id)}]`];
    if (kind === 'title') return ['#main-content > .item-info'];
    return kind === 'declaration' ? ['.item-decl'] : ['.top-doc'];
  };
  const holders = changes.flatMap(({ before, after }) => {
    const part = after ?? before;
    return part?.impl ?? part?.section ?? [];
  });
  return {
    parts: changes.flatMap((change) => change[side] ?? []).flatMap(selectorOf),
    headings: holders.flatMap(selectorOf),
  };
}
