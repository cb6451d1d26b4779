// Finds which pages a changed stylesheet or script affects, by rendering as few of them as it can.
import { groupBy } from '../../../platform/grouping.js';
import type { Element } from '../../html/tree.js';
import { treeOf } from './page-text.js';

/** Pages that are built from the same kinds of element, so that a rule that reaches one reaches all. */
export interface Layout {
  /** Sorted by size, the smallest first. */
  readonly pages: readonly string[];
  readonly features: ReadonlySet<string>;
  /** The estimated cost of rendering its first page, in characters of HTML. */
  readonly cost: number;
}

/** After this many extra renderings, a layout that is still undecided counts as affected. */
const MAX_FOLLOW_UPS = 20;
/** Opening a page takes about as long as rendering this many characters of HTML. */
const COST_OF_OPENING = 50_000;

export function layoutsOf(paths: readonly string[], htmlOf: (path: string) => string): Layout[] {
  const pages = paths.map((path) => {
    const html = htmlOf(path);
    return { path, size: html.length, features: [...featuresOf(html)].sort().join('\n') };
  });
  const bySize = pages.sort((a, b) => a.size - b.size);
  return Array.from(
    groupBy(bySize, ({ features }) => features),
    ([features, alike]) => ({
      pages: alike.map(({ path }) => path),
      features: new Set(features.split('\n')),
      cost: COST_OF_OPENING + (alike[0]?.size ?? 0),
    }),
  );
}

/** The kind of page, such as `rustdoc struct`. */
export function pageTypeOf(html: string): string {
  return /<body class="([^"]*)"/.exec(html)?.[1] ?? '';
}

/**
 * First renders layouts that together have every feature. If one differs, each remaining layout is judged by the
 * features that it shares with those already rendered, or is rendered when that does not decide it.
 */
export async function affectedLayouts(
  layouts: readonly Layout[],
  differs: (page: string) => Promise<boolean>,
): Promise<Layout[]> {
  const affected: Layout[] = [];
  const unaffected = new Set<string>();
  const render = async (layout: Layout): Promise<void> => {
    if (await differs(layout.pages[0] ?? '')) affected.push(layout);
    else for (const feature of layout.features) unaffected.add(feature);
  };
  const covering = cover(layouts);
  for (const layout of covering) await render(layout);
  if (affected.length === 0) return [];
  const rest = layouts.filter((layout) => !covering.includes(layout));
  const inferred: Layout[] = [];
  let followUps = 0;
  for (const layout of rest.sort((a, b) => a.features.size - b.features.size)) {
    if ([...layout.features].every((feature) => unaffected.has(feature))) continue;
    const hasAllUnclearedFeatures = ({ features }: Layout): boolean =>
      [...features].every((feature) => unaffected.has(feature) || layout.features.has(feature));
    if (affected.some(hasAllUnclearedFeatures) || ++followUps > MAX_FOLLOW_UPS) inferred.push(layout);
    else await render(layout);
  }
  return [...affected, ...inferred];
}

/** A greedy set cover: cheap layouts that together have every feature. */
function cover(layouts: readonly Layout[]): Layout[] {
  const missing = new Set(layouts.flatMap(({ features }) => [...features]));
  const gain = ({ features, cost }: Layout): number =>
    [...features].filter((it) => missing.has(it)).length / cost;
  const chosen: Layout[] = [];
  while (missing.size > 0) {
    const best = layouts
      .map((layout) => ({ layout, gain: gain(layout) }))
      .reduce((a, b) => (b.gain > a.gain ? b : a));
    chosen.push(best.layout);
    for (const feature of best.layout.features) missing.delete(feature);
  }
  return chosen.sort((a, b) => layouts.indexOf(a) - layouts.indexOf(b));
}

/** Each visible element's tag and classes, with the classes of the nearest element around it that has some. */
function featuresOf(html: string): Set<string> {
  const features = new Set<string>();
  const visit = ({ tag, attributes, children }: Element, around: string): void => {
    const classes = attributes.get('class');
    features.add(`${around} ${tag}.${classes ?? ''}`);
    const isClosed = tag === 'details' && !attributes.has('open');
    for (const child of children) {
      if (typeof child !== 'string' && (!isClosed || child.tag === 'summary'))
        visit(child, classes ?? around);
    }
  };
  const page = treeOf(html);
  if (page) visit(page.document, '');
  return features;
}
