// Scans a batch of files for ids and references. The result is compact, so that it is cheap to send between threads
// and std's 50,000 pages fit in memory.
import { FileError } from '../../platform/errors.js';
import type { Site } from '../site.js';
import { hasAnchor } from './anchors.js';
import { baseFolder, isImplScript, isPage, scanFile } from './file-scan.js';
import { type MarkupListener, MAX_ERRORS_PER_PAGE, type ReferenceKind } from './markup.js';
import type { Problem } from './problem.js';
import { provenanceAt } from './provenance.js';
import { joinTarget, targetOf } from './target.js';

export interface Batch {
  /** Each distinct reference of the batch once. */
  readonly references: readonly Reference[];
  readonly files: readonly ScannedFile[];
  /** The problems that can be found without looking at another file. */
  readonly problems: readonly Problem[];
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
  /** For each entry of `references`, the offset of its first occurrence in the file. */
  readonly offsets: Uint32Array;
  readonly redirect?: string;
}

export function scanBatch(site: Site, paths: readonly string[]): Batch {
  const scanner = new BatchScanner();
  for (const path of paths) {
    try {
      scanner.scan(path, site.text(path));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      scanner.problems.push({ kind: 'unreadable-file', page: path, target: path, detail: error.reason });
    }
  }
  const { references, files, problems } = scanner;
  return { references, files, problems };
}

class BatchScanner implements MarkupListener {
  readonly references: Reference[] = [];
  readonly files: ScannedFile[] = [];
  readonly problems: Problem[] = [];
  private readonly indexOfReference = new Map<string, number>();
  /** Caches URL resolution for the current folder, whose pages mostly repeat the same URLs. -1 means external. */
  private indexOfLink = new Map<string, number>();
  private folder = '';

  private path = '';
  private text = '';
  private ids = new Set<string>();
  private names: string[] = [];
  private ownFragments = new Map<string, number>();
  private offsetOfReference = new Map<number, number>();
  private redirect: string | undefined;
  private errors = 0;

  scan(path: string, text: string): void {
    if (baseFolder(path) !== this.folder) this.indexOfLink = new Map();
    this.folder = baseFolder(path);
    this.path = path;
    this.text = text;
    this.ids = new Set();
    this.names = [];
    this.ownFragments = new Map();
    this.offsetOfReference = new Map();
    this.redirect = undefined;
    this.errors = 0;
    if (isPage(path) && text.trim() === '')
      this.problems.push({ kind: 'empty-page', page: path, target: path });
    scanFile(path, text, this);
    for (const name of this.names) this.ids.add(name);
    if (isPage(path)) this.checkOwnFragments();
    this.files.push({
      path,
      ids: ['', ...this.ids, ''].join('\n'),
      references: Uint32Array.from(this.offsetOfReference.keys()),
      offsets: Uint32Array.from(this.offsetOfReference.values()),
      redirect: this.redirect,
    });
  }

  id(id: string, offset: number, isName: boolean): void {
    const before = this.ids.size;
    if (isName) this.names.push(id);
    // The script that inserts impls adds a numeric suffix to repeated ids.
    else if (this.ids.add(id).size === before && !isImplScript(this.path))
      this.report('duplicate-id', id, offset);
  }

  reference(kind: ReferenceKind, url: string, offset: number): void {
    if (url.startsWith('#')) {
      this.ownFragments.set(url.slice(1), this.ownFragments.get(url.slice(1)) ?? offset);
      return;
    }
    if (url.startsWith('https://')) return;
    const key = kind === 'link' ? url : `${kind}\0${url}`;
    let index = this.indexOfLink.get(key);
    if (index === undefined) {
      const target = targetOf(url, this.folder);
      index = target === undefined || target.startsWith('\0') ? -1 : this.intern(kind, target);
      if (kind === 'redirect') this.redirect = target ?? '';
      else this.indexOfLink.set(key, index);
    }
    if (index >= 0 && !this.offsetOfReference.has(index)) this.offsetOfReference.set(index, offset);
  }

  fault(kind: Problem['kind'], tag: string, offset: number): void {
    this.report(kind, kind === 'stray-end-tag' ? `</${tag}>` : `<${tag}>`, offset);
  }

  /** A fragment that the page lacks may be added by an impl script, so it is checked later against the whole site. */
  private checkOwnFragments(): void {
    const hasId = (id: string): boolean => this.ids.has(id);
    for (const [fragment, offset] of this.ownFragments) {
      if (!hasAnchor(fragment, hasId))
        this.offsetOfReference.set(this.intern('link', joinTarget(this.path, fragment)), offset);
    }
  }

  private intern(kind: ReferenceKind, target: string): number {
    const key = `${kind} ${target}`;
    let index = this.indexOfReference.get(key);
    if (index === undefined)
      this.indexOfReference.set(key, (index = this.references.push({ kind, target }) - 1));
    return index;
  }

  private report(kind: Problem['kind'], target: string, offset: number): void {
    if (++this.errors > MAX_ERRORS_PER_PAGE) return;
    this.problems.push({ kind, page: this.path, target, ...provenanceAt(this.path, this.text, offset) });
  }
}
