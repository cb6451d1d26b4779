// Keeps source files with their syntax trees between builds, so that a rebuild parses only the files that changed.
import type { ParsedFile } from './ast.js';
import { parseFile } from './index.js';
import { type Edition, SourceFile, type SyntaxProblem } from './source-file.js';

interface Parse {
  readonly parsed: ParsedFile;
  readonly problems: readonly SyntaxProblem[];
}

/** No later stage changes a syntax tree, so builds can share them. */
export class ParsedFiles {
  private readonly files = new Map<string, { readonly text: string; readonly file: SourceFile }>();
  private readonly parses = new WeakMap<SourceFile, Parse>();

  /** A span is in a crate when its file is one of the crate's own objects, so two crates never share a file. */
  file(crateKey: string, path: string, text: string, edition: Edition, skimmed: boolean): SourceFile {
    const key = `${crateKey} ${edition} ${skimmed} ${path}`;
    const known = this.files.get(key);
    if (known?.text === text) return known.file;
    const file = new SourceFile(path, text, edition, skimmed);
    this.files.set(key, { text, file });
    return file;
  }

  parse(file: SourceFile, problems: SyntaxProblem[]): ParsedFile {
    let parse = this.parses.get(file);
    if (!parse) {
      const found: SyntaxProblem[] = [];
      parse = { parsed: parseFile(file, found), problems: found };
      this.parses.set(file, parse);
    }
    for (const problem of parse.problems) problems.push(problem);
    return parse.parsed;
  }
}
