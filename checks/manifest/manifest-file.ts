// The manifest that a user keeps: the files that a site should hold, and how large they may be. Version 1:
//
//   docproof manifest 1
//   # A comment.
//   budget      2 MB *                  all files that match, together
//   budget each 200 kB shapes/*.html    each file that matches
//   page        shapes/index.html
//   static      static.files/main-HASH.js
//
// Blessing rewrites the list, and keeps the comments and budgets.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeAtomically } from '../../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT } from '../../platform/encoding.js';
import { FileError, UsageError } from '../../platform/errors.js';
import { readTextFile } from '../../platform/text-file.js';
import { maskHashes } from '../hashed-names.js';
import type { Problem } from '../links/problem.js';
import { didYouMean } from '../nearest.js';
import type { Site } from '../site.js';
import { savePending } from '../snapshot/pending.js';
import { matchesWildcards } from '../../platform/glob.js';
import { CATEGORIES, compareListings, listingLines, listSite, type Listing } from './listing.js';
import { isBookkeeping } from './recorded.js';
import bytes from 'bytes';

const VERSION = 1;
const HEADER = /^docproof manifest (\d+)$/;
const BUDGET = /^(each\s+)?(\d+(?:\.\d+)?\s*[kmg]?b)\s+(.+)$/i;

export interface ManifestFile {
  readonly listing: Listing;
  readonly budgets: readonly Budget[];
  /** The comments and budgets, as they were written. */
  readonly keptLines: readonly string[];
}

interface Budget {
  readonly each: boolean;
  readonly limit: number;
  readonly pattern: string;
}

export const EMPTY_MANIFEST: ManifestFile = { listing: new Map(), budgets: [], keptLines: [] };

/** With `stateDir`, an update to the manifest is saved there as a pending change for `docproof review`. */
export function checkManifestFile(site: Site, path: string, bless: boolean, stateDir?: string): Problem[] {
  const stored = existsSync(path) ? readTextFile(path) : undefined;
  if (!stored && !bless) throw new UsageError(`${path}: no such manifest; add --bless to write it`);
  const manifest = stored ? parseManifest(stored.text, path) : EMPTY_MANIFEST;
  const actual = listSite(site);
  const differences = compareListings(manifest.listing, actual);
  if (bless && differences.length > 0)
    writeAtomically(path, encodeText(manifestText(manifest, actual), stored?.format ?? PLAIN_FORMAT));
  if (stateDir !== undefined) {
    const change = {
      target: resolve(path),
      before: stored?.text ?? null,
      after: manifestText(manifest, actual),
    };
    savePending(stateDir, change.target, bless || differences.length === 0 ? [] : [change]);
  }
  return [...(bless ? [] : differences), ...checkBudgets(site, manifest)];
}

/** Throws a `FileError`. */
export function parseManifest(text: string, file: string): ManifestFile {
  const lines = text
    .split('\n')
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => line !== '');
  const [header, ...body] = lines;
  const version = HEADER.exec(header?.line ?? '')?.[1];
  if (version === undefined)
    throw new FileError(
      file,
      `a manifest starts with the line \`docproof manifest ${VERSION}\``,
      header?.number ?? 1,
    );
  if (Number(version) !== VERSION)
    throw new FileError(
      file,
      `this manifest has version ${version}, and only ${VERSION} is known; upgrade docproof`,
      header?.number,
    );
  const listing = new Map<string, string>();
  const budgets: Budget[] = [];
  const keptLines: string[] = [];
  for (const { line, number } of body) {
    const [, word = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(line) ?? [];
    if (word === 'budget') budgets.push(parseBudget(rest, file, number));
    if (word === 'budget' || word.startsWith('#')) keptLines.push(line);
    else if (CATEGORIES.includes(word) && rest !== '') listing.set(rest, word);
    else {
      const otherKeywords = [...CATEGORIES, 'budget'].filter((known) => known !== word);
      throw new FileError(file, `expected a category and a path${didYouMean(word, otherKeywords)}`, number);
    }
  }
  return { listing, budgets, keptLines };
}

export function manifestText({ keptLines }: ManifestFile, listing: Listing): string {
  return [`docproof manifest ${VERSION}`, ...keptLines, ...listingLines(listing), ''].join('\n');
}

export function checkBudgets(site: Site, { budgets }: ManifestFile): Problem[] {
  return budgets.flatMap(({ each, limit, pattern }): Problem[] => {
    const paths = site
      .files()
      .filter((path) => !isBookkeeping(path) && matchesWildcards(maskHashes(path), pattern));
    if (paths.length === 0)
      return [
        {
          kind: 'missing-file',
          page: pattern,
          target: pattern,
          detail: 'a budget names it, and no file matches',
        },
      ];
    const sizes = paths.map((path) => ({ name: path, size: site.bytes(path).length }));
    const measured = each ? sizes : [{ name: pattern, size: sizes.reduce((sum, { size }) => sum + size, 0) }];
    return measured
      .filter(({ size }) => size > limit)
      .map(({ name, size }) => ({
        kind: 'over-budget',
        page: name,
        target: name,
        detail: `${size} bytes, and the budget is ${limit}`,
      }));
  });
}

function parseBudget(text: string, file: string, line: number): Budget {
  const [, each, size, pattern] = BUDGET.exec(text) ?? [];
  const limit = size === undefined ? null : bytes.parse(size.replace(/\s/g, ''));
  if (limit === null || pattern === undefined)
    throw new FileError(file, 'expected `budget [each] SIZE PATTERN`, as in `budget 2 MB *`', line);
  return { each: each !== undefined, limit, pattern };
}
