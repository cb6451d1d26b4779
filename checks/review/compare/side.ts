// One of the two sites of a comparison: its pages, its files, and what each page loads.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import { groupBy } from '../../../platform/grouping.js';
import { sha256 } from '../../../platform/hash.js';
import { stableName } from '../../hashed-names.js';
import { baseFolder, isPage, scanFile } from '../../links/file-scan.js';
import type { ReferenceKind } from '../../links/markup.js';
import { splitTarget, targetOf } from '../../links/target.js';
import { isBookkeeping } from '../../manifest/recorded.js';
import type { Site } from '../../site.js';
import { isImplList, maskFile, resourceSuffixOf, withoutSuffix } from './noise.js';

export interface Sides {
  readonly base: Side;
  readonly head: Side;
}

export interface Scan {
  readonly ids: ReadonlySet<string>;
  /** The stylesheets, scripts, fonts and images, in order and with repeats, by path within the site or by URL. */
  readonly loads: readonly string[];
  /** Where a redirect page leads: a path within the site, or a URL. */
  readonly redirect?: string;
}

/** Lists of the pages around a page. They change with those pages, which are reported themselves. */
const NAVIGATION = /(?:^|\/)(?:sidebar-items|crates|src-files|source-files)[^/]*\.js$/;
const SEARCH_INDEX = /(?:^|\/)(?:search\.index\/|search\.desc\/|search-index[^/]*\.js$)/;

export class Side {
  readonly files: ReadonlySet<string>;
  private readonly suffix: string;
  /** A side is only ever compared with one other. */
  private readonly identical = new Map<string, boolean>();
  private readonly digests = new Map<string, string>();
  private readonly deepDigests = new Map<string, string>();

  constructor(readonly site: Site) {
    this.files = new Set(site.files().filter((path) => !isBookkeepingFile(path)));
    this.suffix = resourceSuffixOf([...this.files]);
  }

  /** The file's name without its hash or resource suffix, which is the same on both sides. */
  nameOf(path: string): string {
    return stableName(withoutSuffix(path, this.suffix));
  }

  pages(): string[] {
    return [...this.files].filter(isPage);
  }

  bytes(path: string): Buffer {
    const { buffer, byteOffset, length } = this.site.bytes(path);
    return Buffer.from(buffer, byteOffset, length);
  }

  /** A file in an unknown encoding is still compared, byte for byte. `verify` reports it. */
  text(path: string): string {
    try {
      return this.site.text(path);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return this.bytes(path).toString('latin1');
    }
  }

  /** Whether the other side has the same bytes at this path. Two sides that share a built crate share its files. */
  isIdentical(other: Side, path: string): boolean {
    if (!this.files.has(path) || !other.files.has(path)) return false;
    let isSame = this.identical.get(path);
    if (isSame === undefined) {
      const [ours, theirs] = [this, other].map(({ site }) =>
        statSync(join(site.onDisk(), path), { bigint: true }),
      );
      const isOneFile = ours?.ino !== 0n && ours?.ino === theirs?.ino && ours?.dev === theirs?.dev;
      isSame = isOneFile || (ours?.size === theirs?.size && this.bytes(path).equals(other.bytes(path)));
      this.identical.set(path, isSame);
    }
    return isSame;
  }

  /** A hash of the file without its noise; empty when there is no such file. */
  digest(path: string): string {
    if (!this.files.has(path)) return '';
    let digest = this.digests.get(path);
    if (digest === undefined) {
      const isText = /\.(?:css|js|svg|txt|md)$/.test(path);
      const content = isText ? maskFile(path, this.text(path)).trimEnd() : this.site.bytes(path);
      this.digests.set(path, (digest = sha256(content)));
    }
    return digest;
  }

  /** From the stable name of each file that decides how the page looks, to a hash of it and of what it loads. */
  assetsOf(page: string): Map<string, string> {
    const byName = groupBy(this.scan(page).loads.filter(isAsset), (path) => this.nameOf(path));
    // Two images from different folders may share a stable name, and then their order counts.
    const digestOf = (paths: readonly string[]): string =>
      (new Set(paths).size > 1 ? paths : paths.slice(0, 1)).map((path) => this.deepDigest(path)).join();
    return new Map(Array.from(byName, ([name, paths]) => [name, digestOf(paths)]));
  }

  scan(path: string): Scan {
    const ids = new Set<string>();
    const loads: string[] = [];
    let redirect: string | undefined;
    const reference = (kind: ReferenceKind, url: string): void => {
      if (kind === 'link' || url.startsWith('data:')) return;
      const target = targetOf(url, baseFolder(path));
      const file = target === undefined ? url : splitTarget(target)[0];
      if (kind === 'redirect') redirect = file;
      else loads.push(file);
    };
    scanFile(path, this.text(path), { id: (id) => void ids.add(id), reference, fault: () => undefined });
    return { ids, loads, redirect };
  }

  private deepDigest(path: string): string {
    if (!(path.endsWith('.css') || isImplList(path)) || !this.files.has(path)) return this.digest(path);
    let digest = this.deepDigests.get(path);
    if (digest === undefined) {
      // Stylesheets may import each other.
      this.deepDigests.set(path, '');
      digest = [
        this.digest(path),
        ...[...new Set(this.scan(path).loads)].map((file) => this.deepDigest(file)),
      ].join();
      this.deepDigests.set(path, digest);
    }
    return digest;
  }
}

/** `.lock` and what is in `.site/` are bookkeeping, but `.chart.svg` is an image that a page may show. */
function isBookkeepingFile(path: string): boolean {
  return path
    .replace(/(?<=^|\/)\.[^/]+\.\w+$/, '')
    .split('/')
    .some(isBookkeeping);
}

export function isAsset(path: string): boolean {
  return !isPage(path) && !NAVIGATION.test(path) && !isSearchIndex(path);
}

/** Whether rendering may show that a change to the file is harmless. Any other file is content. */
export function isStyleScriptOrFont(path: string): boolean {
  return /\.(?:css|m?js|woff2?|[ot]tf|eot)$/i.test(path) && !isImplList(path);
}

export function isSearchIndex(path: string): boolean {
  return SEARCH_INDEX.test(path);
}

/** `src/my_crate/lib.rs.html`, unlike `my_crate/src/struct.Item.html`. */
export function isSourcePage(path: string): boolean {
  return /^src\/|\/src\/.*\.rs\.html$/s.test(path);
}
