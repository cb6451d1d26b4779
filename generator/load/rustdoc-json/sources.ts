// The source files that rustdoc's JSON points into. They are used when they are on this machine and still match.
import { dirname, join, posix, resolve } from 'node:path';
import { ancestors } from '../../../platform/paths.js';
import type { SourceSpan } from '../../model/attributes.js';
import type { InputFiles } from '../../storage/input-files.js';
import type { ItemTree } from '../../model/tree-library.js';
import type { JsonCrate, JsonItem } from './format.js';

export class JsonSources {
  private readonly found = new Map<string, ItemTree['sources'][number] | undefined>();
  private readonly rootFolder: string;
  /** The folder that rustdoc ran in. */
  private readonly base: string | undefined;

  /** `near` lists folders at or below which rustdoc may have run. */
  constructor(
    json: JsonCrate,
    near: readonly string[],
    private readonly keyOf: (crate: number) => string,
    private readonly files: InputFiles,
  ) {
    const span = json.index[json.root]?.span;
    this.rootFolder = posix.dirname(forwardSlashes(span?.filename ?? ''));
    this.base = span ? near.flatMap(ancestors).find((folder) => this.matches(folder, span)) : undefined;
  }

  list(): ItemTree['sources'] {
    return [...this.found.values()].filter((source) => source !== undefined);
  }

  spanOf({ span, crate_id: crate }: JsonItem): SourceSpan | undefined {
    if (!span) return undefined;
    const filename = forwardSlashes(span.filename);
    const file = crate === 0 ? this.local(filename) : /.*\/src\/(.*)/.exec(filename)?.[1];
    const [[line, column], [endLine, endColumn]] = [span.begin, span.end];
    return file === undefined
      ? undefined
      : { crate: this.keyOf(crate), file, line, column, endLine, endColumn };
  }

  private local(filename: string): string | undefined {
    if (this.base === undefined || posix.isAbsolute(filename) !== posix.isAbsolute(this.rootFolder))
      return undefined;
    if (!this.found.has(filename)) {
      const path = resolve(this.base, filename);
      const file = posix.relative(join('/', this.rootFolder), join('/', filename));
      const text = this.read(path);
      this.found.set(filename, text === undefined ? undefined : { file, path, text });
    }
    return this.found.get(filename)?.file;
  }

  /** The root module's span ends with the file's last token, which tells the right `src/lib.rs` from another. */
  private matches(folder: string, span: NonNullable<JsonItem['span']>): boolean {
    const last = this.read(resolve(folder, span.filename))?.split('\n')[span.end[0] - 1];
    const rest = last === undefined ? undefined : [...last].slice(span.end[1] - 2).join('');
    return rest !== undefined && /^\S\s*(\/[/*].*)?$/u.test(rest);
  }

  private read(path: string): string | undefined {
    if (!path.endsWith('.rs') || !this.files.isFolder(dirname(path)) || !this.files.isFile(path))
      return undefined;
    return this.files.text(path).replaceAll('\r\n', '\n');
  }
}

function forwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}
