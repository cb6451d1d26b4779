// Joins the generator's new warnings with the problems found in the pages, so that an unresolved link is one problem.
import { groupBy } from '../../../platform/grouping.js';
import type { Problem } from '../../links/problem.js';

export function joinProblems(inPages: readonly Problem[], warnings: readonly Problem[]): Problem[] {
  const isLink = ({ kind }: Problem): boolean => kind === 'unresolved-link';
  const repeats = groupBy(inPages.filter(isLink), (link) => `${link.docsOf ?? link.page} ${link.target}`);
  const links = [...repeats.values()].flatMap(
    (same) => same.find(({ item, docsOf }) => item === docsOf) ?? same[0] ?? [],
  );
  const byTarget = groupBy(links, linkTarget);
  const byLine = groupBy(links, (link) => `${linkTarget(link)} ${link.docSource?.split(':').at(-1) ?? ''}`);
  const warnedTargets = new Set(warnings.filter(isLink).map(linkTarget));
  const located = warnings.map((warning) => {
    const candidates = isLink(warning) ? (byTarget.get(linkTarget(warning)) ?? []) : [];
    const onLine = isLink(warning)
      ? byLine.get(`${linkTarget(warning)} ${warning.location?.line}`)?.[0]
      : undefined;
    const inPage = onLine ?? (candidates.length === 1 ? candidates[0] : undefined);
    return inPage ? { ...inPage, location: warning.location } : warning;
  });
  return [
    ...located,
    ...links.filter((link) => !warnedTargets.has(linkTarget(link))),
    ...inPages.filter((problem) => !isLink(problem)),
  ];
}

/** A page has a link as it was written, and a warning has its path alone. */
function linkTarget({ target }: Problem): string {
  return target.replace(/[[\]`]|\w+@|\(\)|!|#.*/g, '');
}
