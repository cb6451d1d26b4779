// The source files that messages quote, each split into lines once.
import type { SourceSpan } from '../model/attributes.js';

/** Usually `(span) => world.library(span.crate)?.source(span.file)`. */
export type SourceLookup = (span: SourceSpan) => { readonly path: string; readonly text: string } | undefined;

export interface QuotedFile {
  readonly path: string;
  /** Empty when the file's text is not at hand. */
  readonly lines: readonly string[];
}

export class Sources {
  private readonly files = new Map<string, QuotedFile>();

  constructor(private readonly lookup: SourceLookup) {}

  of(span: SourceSpan): QuotedFile {
    const key = `${span.crate}/${span.file}`;
    let file = this.files.get(key);
    if (!file) {
      const found = this.lookup(span);
      file = { path: found?.path ?? span.file, lines: found?.text.split('\n') ?? [] };
      this.files.set(key, file);
    }
    return file;
  }

  /** `src/lib.rs:3:5`. */
  location(span: SourceSpan): string {
    return `${this.of(span).path}:${span.line}:${span.column}`;
  }
}
