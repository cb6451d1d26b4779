// Reads the local images that a crate's docs name, so that the site can hold a copy of each.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { codeOf, FileError, fileError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { percentDecoded, isInside } from '../../platform/paths.js';
import { imagesIn } from '../markdown/images.js';
import { docOption, type DocImage, type SourcePoint, type SourceSpan } from '../model/attributes.js';
import type { DocumentedCrate } from '../model/crate.js';
import { walkItems, type Item } from '../model/items.js';
import { Comment } from '../analysis/passes/linter/comment.js';
import type { PassContext } from '../analysis/passes/pass.js';

const MAX_IMAGE_BYTES = 32 * 1024 * 1024;

const EXTENSIONS = new Set('.apng .avif .bmp .gif .ico .jpeg .jpg .png .svg .webp'.split(' '));
const HASH_LENGTH = 8;

export interface ImageFolders {
  /** Where the libraries' relative paths start. */
  readonly cwd: string;
  /** The documented crate's package or workspace. */
  readonly boundary: string;
  readonly onSought?: (path: string) => void;
}

/** Fills `crate.images` and each item's `images`. Returns the files that it read. */
export function attachImages(crate: DocumentedCrate, context: PassContext, folders: ImageFolders): string[] {
  const images = new ImageReader(crate, context, folders);
  const roots = [crate.root, ...crate.impls, ...Object.values(crate.externalTraits)];
  for (const root of roots) walkItems(root, (item) => !item.stripped && images.readComment(item));
  for (const name of ['html_logo_url', 'html_favicon_url']) {
    const { value, span } = docOption(crate.root, name) ?? {};
    if (value !== undefined && span) images.attach(crate.root, value, span, span);
  }
  return [...images.copies.keys()];
}

class ImageReader {
  /** From a file's real path to its path in the site. */
  readonly copies = new Map<string, string>();

  constructor(
    private readonly crate: DocumentedCrate,
    private readonly context: PassContext,
    private readonly folders: ImageFolders,
  ) {}

  readComment(item: Item): void {
    if (!item.docs.some(({ text }) => text.includes('![') || /<img/i.test(text))) return;
    const comment = new Comment(item, this.context);
    for (const { written, at } of imagesIn(comment.document)) {
      const span = comment.spanOf(at);
      if (span)
        this.attach(item, written, span, comment.localOwnerAt(at.start) === undefined ? undefined : span);
    }
  }

  /** `reportAt` is undefined for another crate's comment, whose missing images are not reported. */
  attach(item: Item, written: string, from: SourcePoint, reportAt: SourceSpan | undefined): void {
    const [, path = '', suffix = ''] = /^([^?#]*)(?:\?[^#]*)?(.*)$/s.exec(written) ?? [];
    const source = this.context.world.library(from.crate)?.source(from.file);
    if (!source || path === '' || /^([a-z][a-z0-9+.-]*:|[/\\])/i.test(path)) return;
    const sourceFile = resolve(this.folders.cwd, source.path);
    const boundary = from.crate === this.crate.key ? this.folders.boundary : packageOf(sourceFile);
    const candidates = [percentDecoded(path), written].map((name) => resolve(dirname(sourceFile), name));
    for (const candidate of candidates) this.folders.onSought?.(candidate);
    const file = candidates.find(existsSync) ?? candidates[0] ?? path;
    try {
      const copy = this.copy(file, [boundary, this.folders.boundary]);
      const image: DocImage = { written, path: file === candidates[0] ? copy + suffix : copy };
      item.images = [...(item.images ?? []).filter((other) => other.written !== written), image];
    } catch (error) {
      const reason =
        codeOf(error) === 'ENOENT' ? 'there is no such file' : fileError(file, 'read it', error).reason;
      const notes = [{ level: 'note', message: `looked for ${relative(this.folders.cwd, file)}` }] as const;
      const message = `the image \`${written}\` is not copied: ${reason}`;
      if (reportAt && this.context.options.capLints !== 'allow') {
        this.context.reporter.report({ level: 'warning', message, span: reportAt, notes });
      }
    }
  }

  private copy(file: string, boundaries: readonly string[]): string {
    const real = realpathSync(file);
    const extension = extname(real).toLowerCase();
    if (!boundaries.some((folder) => isInside(realpathSync(resolve(this.folders.cwd, folder)), real))) {
      throw new FileError(file, 'it is outside the package and its workspace');
    }
    const known = this.copies.get(real);
    if (known !== undefined) return known;
    const stats = statSync(real);
    if (!stats.isFile() || !EXTENSIONS.has(extension)) {
      throw new FileError(file, `it is not a file that ends in ${[...EXTENSIONS].join(', ')}`);
    }
    if (stats.size > MAX_IMAGE_BYTES)
      throw new FileError(file, `it is over the limit of ${MAX_IMAGE_BYTES / 2 ** 20} MB`);
    const bytes = readFileSync(real);
    const hash = shortHash(bytes, HASH_LENGTH);
    const name = basename(real, extname(real)).replace(/[^\p{L}\p{N}._-]+/gu, '-');
    const path = `doc.files/${name}-${hash}${extension}`;
    (this.crate.images ??= {})[path] = bytes.toString('base64');
    this.copies.set(real, path);
    return path;
  }
}

/** The nearest folder with a manifest. A crate without one has the folder of the file itself. */
function packageOf(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'Cargo.toml'))) return folder;
  }
  return dirname(file);
}
