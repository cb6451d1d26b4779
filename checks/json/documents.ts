// Parses each JSON file of a site once.
import { basename, dirname } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { memoized } from '../../platform/lazy.js';
import { parseJsonBytes } from '../../platform/json-file.js';
import { folderSite, type Site } from '../site.js';
import type { Json } from './json-path.js';

const documentsOf = memoized((_site: Site) => new Map<string, Json>());

/** Throws a `FileError` when the file is missing or is not JSON. */
export function documentAt(site: Site, path: string): Json {
  const documents = documentsOf(site);
  const document = documents.get(path) ?? parseJsonBytes(site.bytes(path), path);
  if (!isJson(document)) throw new FileError(path, 'this is not JSON');
  documents.set(path, document);
  return document;
}

/** For a command that was given a JSON file in place of a site: the file's folder, and its name there. */
export function siteAround(file: string): { site: Site; path: string } {
  return { site: folderSite(dirname(file)), path: basename(file) };
}

/** Only for the result of `JSON.parse`, whose nested values are JSON too. */
export function isJson(parsed: unknown): parsed is Json {
  return ['object', 'string', 'number', 'boolean'].includes(typeof parsed);
}
