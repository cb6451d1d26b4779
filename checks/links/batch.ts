// Scans a batch of files for ids and references. The result is compact, so that it is cheap to send between threads
// and std's 50,000 pages fit in memory.
import { FileError } from '../../platform/errors.js';
import type { Site } from '../site.js';
import { hasAnchor } from './anchors.js';
import { readAsDeclared } from './declared-encoding.js';
import { baseFolder, isPage, isSvg, scanFile } from './file-scan.js';
import type { LeftoverLink } from './leftover-links.js';
import { type MarkupListener, MAX_ERRORS_PER_PAGE, type TagError } from './markup.js';
import type { Occurrence, ProblemKind } from './problem.js';
import { joinTarget, type ReferenceKind, targetOf, urlErrorOf } from './target.js';

export interface Batch {
  /** Each distinct reference of the batch once. */
  readonly references: readonly Reference[];
  readonly files: readonly ScannedFile[];
  /** The problems that can be found without looking at another file. */
  readonly problems: readonly Occurrence[];
}

export interface Reference {
  readonly kind: ReferenceKind;
  /** As `targetOf` gives it, never with an empty path. */
  readonly target: string;
}

export interface ScannedFile {
  readonly path: string;
  /** The file's ids, with a newline before and after each. */
  readonly ids: string;
  /** Indices into the batch's `references`. */
  readonly references: Uint32Array;
  /** The target of a redirect page. It is empty when the redirect leaves the site. */
  readonly redirect?: string;
}

/** Most external links of a site go here, and need no parsing to be known as valid. */
const STD_DOCS = 'https://doc.rust-lang.org/';
const EXTERNAL = -1;

export function scanBatch(site: Site, paths: readonly string[]): Batch {
  const scanner = new BatchScanner();
  for (const path of paths) {
    try {
      scanner.scan(path, readAsDeclared(site, path));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      scanner.problems.push({ kind: 'unreadable-file', page: path, target: path, detail: error.reason });
    }
  }
  const { references, files, problems } = scanner;
  return { references, files, problems };
}

/** As `targetOf`, for a URL in the file at `path`. A URL without a path refers to that file. */
export function targetFrom(path: string, url: string): string | undefined {
  const target = targetOf(url, baseFolder(path));
  if (!target?.startsWith('\0')) return target;
  return isPage(path) ? path + target : undefined;
}

class BatchScanner implements MarkupListener {
  readonly references: Reference[] = [];
  readonly files: ScannedFile[] = [];
  readonly problems: Occurrence[] = [];
  private readonly indexOfReference = new Map<string, number>();
  /** Caches URL resolution for the current folder, whose pages mostly repeat the same URLs. */
  private indexOfUrl = new Map<string, number>();
  private folder = '';

  private path = '';
  private ids = new Set<string>();
  private names: string[] = [];
  private ownFragments = new Set<string>();
  private fileReferences = new Set<number>();
  private redirect: string | undefined;
  private errorCount = 0;

  scan(path: string, text: string): void {
    if (baseFolder(path) !== this.folder) this.indexOfUrl = new Map();
    this.folder = baseFolder(path);
    this.path = path;
    this.ids = new Set();
    this.names = [];
    this.ownFragments = new Set();
    this.fileReferences = new Set();
    this.redirect = undefined;
    this.errorCount = 0;
    if (isPage(path) && text.trim() === '')
      this.problems.push({ kind: 'empty-page', page: path, target: path });
    scanFile(path, text, this);
    for (const name of this.names) this.ids.add(name);
    if (isPage(path)) this.checkOwnFragments();
    this.files.push({
      path,
      ids: ['', ...this.ids, ''].join('\n'),
      references: Uint32Array.from(this.fileReferences),
      redirect: this.redirect,
    });
  }

  id(id: string, offset: number, isName: boolean): void {
    const before = this.ids.size;
    if (isName) this.names.push(id);
    // The script that inserts impls adds a numeric suffix to repeated ids, and SVG editors repeat ids harmlessly.
    else if (this.ids.add(id).size === before && isPage(this.path)) this.report('duplicate-id', id, offset);
  }

  reference(kind: ReferenceKind, url: string, offset: number): void {
    if (kind === 'redirect') this.redirect ??= targetFrom(this.path, url) ?? '';
    else if (url.startsWith('#')) return void this.ownFragments.add(url.slice(1));
    if (url.startsWith(STD_DOCS)) return;
    const key = kind === 'link' ? url : `${kind}\0${url}`;
    const index = this.indexOfUrl.get(key) ?? this.resolve(kind, url, key, offset);
    if (index !== EXTERNAL) this.fileReferences.add(index);
  }

  theme(url: string, offset: number): void {
    this.reference('stylesheet', url, offset);
  }

  leftoverLink({ markdown, offset }: LeftoverLink): void {
    this.report('unresolved-link', markdown, offset);
  }

  fault(kind: TagError, tag: string, offset: number): void {
    // An SVG file is XML, to which HTML's rules for tags do not apply.
    if (!isSvg(this.path)) this.report(kind, kind === 'stray-end-tag' ? `</${tag}>` : `<${tag}>`, offset);
  }

  /** Caches the result under `key`, unless it depends on the file or has to be reported each time. */
  private resolve(kind: ReferenceKind, url: string, key: string, offset: number): number {
    const target = targetOf(url, this.folder);
    if (target?.startsWith('\0')) {
      return isPage(this.path) ? this.intern(kind, this.path + target) : EXTERNAL;
    }
    const error = target === undefined ? urlErrorOf(url) : undefined;
    const index = target === undefined ? EXTERNAL : this.intern(kind, target);
    if (error) this.report(error, url.trim(), offset);
    else this.indexOfUrl.set(key, index);
    return index;
  }

  /** A fragment that the page lacks may be added by an impl script, so it is checked later against the whole site. */
  private checkOwnFragments(): void {
    const hasId = (id: string): boolean => this.ids.has(id);
    for (const fragment of this.ownFragments) {
      if (!hasAnchor(fragment, hasId))
        this.fileReferences.add(this.intern('link', joinTarget(this.path, fragment)));
    }
  }

  private intern(kind: ReferenceKind, target: string): number {
    const key = `${kind} ${target}`;
    let index = this.indexOfReference.get(key);
    if (index === undefined)
      this.indexOfReference.set(key, (index = this.references.push({ kind, target }) - 1));
    return index;
  }

  private report(kind: ProblemKind, target: string, offset: number): void {
    if (++this.errorCount > MAX_ERRORS_PER_PAGE) return;
    this.problems.push({ kind, page: this.path, target, written: target, offset });
  }
}
