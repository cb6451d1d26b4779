// `//@ manifest [CATEGORY...]`: the site holds exactly the files that `<stem>.manifest` lists.
import { existsSync } from 'node:fs';
import { readText } from '../../platform/text-file.js';
import type { CheckContext, Directive } from '../fixture/directive.js';
import { problemLine } from '../links/report.js';
import { didYouMean } from '../nearest.js';
import type { Failure } from '../report/result.js';
import { compareFileSnapshot } from '../snapshot/compare.js';
import { CATEGORIES, compareListings, listSite } from './listing.js';
import { checkBudgets, EMPTY_MANIFEST, manifestText, parseManifest } from './manifest-file.js';

export function checkManifest(
  { line, args, revisions }: Directive,
  { site, snapshotFile }: CheckContext,
): Failure[] {
  const unknown = args.find((category) => !CATEGORIES.includes(category));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, CATEGORIES) || `; there are ${CATEGORIES.join(', ')}`;
    return [{ line, message: `\`${unknown}\` is not a category${hint}` }];
  }
  const file = snapshotFile([...revisions, 'manifest'].join('.'));
  const stored = existsSync(file) ? parseManifest(readText(file), file) : undefined;
  const manifest = stored ?? EMPTY_MANIFEST;
  const actual = new Map(
    [...listSite(site)].filter(([, category]) => args.length === 0 || args.includes(category)),
  );
  const differences = compareListings(manifest.listing, actual);
  const snapshot = {
    file,
    line,
    actual: manifestText(manifest, actual),
    matches: () => differences.length === 0,
  };
  return [
    ...compareFileSnapshot(snapshot).map((failure) =>
      stored ? { ...failure, detail: differences.map(problemLine).join('\n') } : failure,
    ),
    ...checkBudgets(site, manifest).map((problem) => ({ line, message: problemLine(problem) })),
  ];
}
