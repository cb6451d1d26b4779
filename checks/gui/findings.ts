// Turns the observations of many checks into problems: one for each cause, however many pages repeat it.
import { groupBy } from '../../platform/grouping.js';
import { compareText } from '../../platform/order.js';
import type { Check } from './driver/check.js';
import { type Observation, problemId, problemKey } from './model/observation.js';
import { AREAS, type BlockedResource, type GuiProblem } from './model/report.js';

export interface Sighting {
  readonly observation: Observation;
  /** The check that shows it again. */
  readonly check: Check;
}

export interface Finding extends Sighting {
  readonly problem: GuiProblem;
}

export function groupSightings(sightings: readonly Sighting[]): Finding[] {
  // A check of one page takes the fewest steps, and names the page that has the fault.
  const ordered = sightings.toSorted(
    (a, b) =>
      Number(b.check.areas.includes(b.observation.area)) - Number(a.check.areas.includes(a.observation.area)),
  );
  const findings = [...groupBy(ordered, ({ observation }) => problemKey(observation)).values()].flatMap(
    (alike) => {
      const [first] = alike;
      if (!first) return [];
      const { area, page, message, steps, expected, actual } = first.observation;
      const pages = [...new Set(alike.map(({ observation }) => observation.page))];
      const id = problemId(first.observation);
      return { ...first, problem: { area, page, message, pages, id, steps, expected, actual } };
    },
  );
  return findings.sort((a, b) => compareProblems(a.problem, b.problem));
}

/** For the reports of shards, which may have seen one problem on different pages. */
export function mergeProblems(problems: readonly GuiProblem[]): GuiProblem[] {
  return [...groupBy(problems, ({ area, id }) => `${area} ${id}`).values()]
    .flatMap((alike) =>
      alike.slice(0, 1).map((first) => ({ ...first, pages: union(alike.map(({ pages }) => pages)) })),
    )
    .sort(compareProblems);
}

export function mergeBlocked(resources: readonly BlockedResource[]): BlockedResource[] {
  return Array.from(
    groupBy(resources, ({ url }) => url),
    ([url, alike]) => ({
      url,
      type: alike[0]?.type ?? '',
      pages: union(alike.map(({ pages }) => pages)).sort(),
      errors: union(alike.map(({ errors }) => errors)).sort(),
    }),
  ).sort((a, b) => compareText(a.url, b.url));
}

export function union(lists: readonly (readonly string[])[]): string[] {
  return [...new Set(lists.flat())];
}

function compareProblems(a: GuiProblem, b: GuiProblem): number {
  return (
    AREAS.indexOf(a.area) - AREAS.indexOf(b.area) || compareText(a.page, b.page) || compareText(a.id, b.id)
  );
}
