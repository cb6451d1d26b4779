// Finds, reads and parses the files of a crate.
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import { isInside, withSlashes } from '../../../platform/paths.js';
import type { SourcePoint, SourceSpan } from '../../model/attributes.js';
import type { SourceLines } from '../../model/diagnostics.js';
import { SourceFile, type Span, type SyntaxProblem } from '../syntax/source-file.js';
import type { CrateSource, SourceHost } from './crate-source.js';
import { SourceUses } from './source-uses.js';

/** Where `mod name;` looks. `relative` is the `a` of a file `a.rs`, whose modules lie in `a/`. */
export interface ModuleFolder {
  readonly folder: string;
  readonly relative?: string;
}

export interface ModuleFile {
  readonly path: string;
  readonly inside: ModuleFolder;
}

export class CrateFiles {
  hasReported = false;
  /** By the name that spans use. */
  private readonly byName = new Map<string, SourceFile>();
  private readonly names = new Map<SourceFile, string>();
  readonly rustFiles = new Set<SourceFile>();
  /** Recorded only for a crate that a long-lived process documents. */
  readonly uses: SourceUses | undefined;

  constructor(
    private readonly source: CrateSource,
    private readonly host: SourceHost,
  ) {
    this.uses = host.takesEdits && source.cfg.includes('doc') ? new SourceUses() : undefined;
  }

  /** Throws a `FileError`. */
  read(path: string): SourceFile {
    const name = this.nameFor(path);
    let file = this.byName.get(name);
    if (!file) {
      const { key, edition, cfg } = this.source;
      const text = this.host.readText(path);
      const skimmed = !cfg.includes('doc');
      file =
        this.host.parsed?.file(key, path, text, edition, skimmed) ??
        new SourceFile(path, text, edition, skimmed);
      this.byName.set(name, file);
      this.names.set(file, name);
    }
    return file;
  }

  /** Reports a file that cannot be read at the place that asked for it. */
  tryRead(path: string, askedAt: Span): SourceFile | undefined {
    try {
      return this.read(path);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.report('error', { span: askedAt, message: error.message });
      return undefined;
    }
  }

  all(): SourceFile[] {
    return [...this.names.keys()];
  }

  /** Differs from `file.text` after an edit to a comment. */
  textOf(file: SourceFile): string {
    return this.uses?.editedTexts.get(file) ?? file.text;
  }

  named(name: string): SourceFile | undefined {
    return this.byName.get(name);
  }

  nameOf(file: SourceFile): string | undefined {
    return this.names.get(file);
  }

  /** Resolves a path for `include!` or `include_str!`, relative to the file that contains the call. */
  beside(span: Span, path: string): string {
    return under(dirname(span.file.path), path);
  }

  locateModule(
    name: string,
    pathAttribute: string | undefined,
    at: ModuleFolder,
    span: Span,
  ): ModuleFile | undefined {
    if (pathAttribute !== undefined) {
      const path = under(at.folder, pathAttribute);
      return { path, inside: { folder: dirname(path) } };
    }
    const folder = join(at.folder, at.relative ?? '');
    const flat = join(folder, `${name}.rs`);
    const nested = join(folder, name, 'mod.rs');
    if (this.host.isFile(flat)) return { path: flat, inside: { folder, relative: basename(flat, '.rs') } };
    if (this.host.isFile(nested)) return { path: nested, inside: { folder: dirname(nested) } };
    this.report('error', { span, message: `module \`${name}\` has no file: create ${flat} or ${nested}` });
    return undefined;
  }

  hasModuleFile(name: string, at: ModuleFolder): boolean {
    const stem = join(at.folder, at.relative ?? '', name);
    return this.host.isFile(`${stem}.rs`) || this.host.isFile(join(stem, 'mod.rs'));
  }

  /** The file of `mod name;` and the folder of its submodules, without reading or reporting anything. */
  moduleContents(name: string, pathAttribute: string | undefined, at: ModuleFolder): string[] {
    if (pathAttribute !== undefined) return [under(at.folder, pathAttribute)];
    const folder = join(at.folder, at.relative ?? '', name);
    return this.host.isFile(`${folder}.rs`) ? [`${folder}.rs`, folder] : [folder];
  }

  lines({ file, start, end }: Span): SourceLines | undefined {
    return this.names.has(file)
      ? { file: file.path, line: file.line(start), endLine: file.line(end) }
      : undefined;
  }

  /** Generated files get a name without the path of `OUT_DIR`, which differs between machines and builds. */
  private nameFor(path: string): string {
    const { rootFile, generatedFolder } = this.source;
    const isGenerated = generatedFolder !== undefined && isAbsolute(path) && isInside(generatedFolder, path);
    return withSlashes(
      isGenerated ? join('OUT_DIR', relative(generatedFolder, path)) : relative(dirname(rootFile), path),
    );
  }

  /** Returns `undefined` for tokens from another crate's macro, whose file is not part of this crate. */
  point(file: SourceFile, offset: number): SourcePoint | undefined {
    const name = this.names.get(file);
    if (name === undefined) return undefined;
    const { line, column } = file.position(offset);
    const point = { crate: this.source.key, file: name, line, column };
    this.uses?.notePlace(file, point);
    return point;
  }

  span(span: Span): SourceSpan | undefined {
    const file = this.names.get(span.file);
    if (file === undefined) return undefined;
    const { line, column } = span.file.position(span.start);
    const end = span.file.position(span.end);
    const place = { crate: this.source.key, file, line, column, endLine: end.line, endColumn: end.column };
    this.uses?.notePlace(span.file, place);
    return place;
  }

  report(level: 'error' | 'warning', { span, message }: SyntaxProblem, fallback?: Span): void {
    this.hasReported = true;
    this.host.reporter.report({ level, message, span: this.span(span) ?? (fallback && this.span(fallback)) });
  }
}

/** The folder for the modules inside `mod name { … }`. */
export function inlineModuleFolder(
  name: string,
  pathAttribute: string | undefined,
  at: ModuleFolder,
): ModuleFolder {
  return {
    folder:
      pathAttribute === undefined
        ? join(at.folder, at.relative ?? '', name)
        : under(at.folder, pathAttribute),
  };
}

function under(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}
