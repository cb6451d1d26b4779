// Finds the file that a directive's PATH names, and parses each page once.
import { posix } from 'node:path';
import { messageOf } from '../../platform/errors.js';
import { memoized } from '../../platform/lazy.js';
import { counted } from '../../platform/plural.js';
import { nearest } from '../nearest.js';
import type { Site } from '../site.js';
import { matchesWildcards } from '../../platform/glob.js';
import { type Page, parsePage } from './tree.js';

/** An error whose explanation runs to more than one line. */
export class ExplainedError extends Error {
  constructor(
    message: string,
    readonly detail: string,
  ) {
    super(message);
  }
}

const parsedPagesOf = memoized((_site: Site) => new Map<string, Page>());

export function pageAt(site: Site, path: string): Page {
  const pages = parsedPagesOf(site);
  const page = pages.get(path) ?? parseNamed(site.text(path), path);
  pages.set(path, page);
  return page;
}

/** The one file that `pattern` names. Throws when there is none, or several. */
export function requireFile(site: Site, pattern: string): string {
  const [first, ...others] = matchingPaths(site, pattern, 'file');
  if (first === undefined) throw missingPath(site, pattern, 'file');
  if (others.length === 0) return first;
  const message = `${pattern} must match one file, and matches ${counted(others.length + 1, 'file')}`;
  throw new ExplainedError(message, [first, ...others].slice(0, 10).join('\n'));
}

/** `*` stands for any run of characters within one name. */
export function matchingPaths(site: Site, pattern: string, kind: 'file' | 'folder'): string[] {
  let paths = [posix.normalize(pattern)];
  if (pattern.includes('*')) {
    paths = [''];
    for (const part of posix.normalize(pattern).split('/')) {
      paths = paths.flatMap((folder) =>
        namesLike(site, folder, part).map((name) => posix.join(folder, name)),
      );
    }
  }
  return paths.filter((path) => (kind === 'file' ? site.hasFile(path) : site.hasFolder(path)));
}

export function missingPath(site: Site, path: string, kind: 'file' | 'folder'): ExplainedError {
  const files = site.files();
  const names = kind === 'file' ? files : [...new Set(files.map((file) => posix.dirname(file)))];
  const near = nearest(path, names, String, 4).map((name) => `  ${name}`);
  const message = `the site has no ${kind} ${path}`;
  if (kind === 'file' && site.hasFolder(path))
    return new ExplainedError(message, 'That is a folder: use `has-dir`.');
  return new ExplainedError(
    message,
    near.length > 0 ? `The nearest names:\n${near.join('\n')}` : 'The site is empty.',
  );
}

function namesLike(site: Site, folder: string, pattern: string): readonly string[] {
  if (!pattern.includes('*')) return [pattern];
  // As in a shell, a leading `*` does not match hidden files.
  const isHidden = (name: string): boolean => name.startsWith('.') && pattern.startsWith('*');
  return site.list(folder).filter((name) => !isHidden(name) && matchesWildcards(name, pattern));
}

function parseNamed(text: string, path: string): Page {
  try {
    return parsePage(text);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`);
  }
}
