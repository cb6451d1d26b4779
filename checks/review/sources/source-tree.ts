// Reads the source files of a side after its build, by the paths that its build record names.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import { isFile, isFolder } from '../../../platform/file-kind.js';
import { sha256 } from '../../../platform/hash.js';
import { withSlashes } from '../../../platform/paths.js';
import { readText } from '../../../platform/text-file.js';
import type { LineRange } from '../../generators/build-record.js';
import { inlineModulesByLine } from './rust-tokens.js';

/** Neither a build script nor a proc macro is compiled from these entries of a package's folder. */
const NOT_COMPILED = /^(?:\..*|target|tests|examples|benches|Cargo\.lock|(?:README|CHANGELOG|LICENSE).*)$/;

export class SourceTree {
  private readonly lines = new Map<string, readonly string[]>();
  private readonly modules = new Map<string, readonly (readonly string[])[]>();

  /** `builtAt` is the package's folder as the record has it, and `folder` is where its files are now. */
  constructor(
    private readonly builtAt: string,
    private readonly folder: string,
    /** The package's folder as reports name it. */
    private readonly shownFolder = '.',
  ) {}

  /** A recorded path, relative to the package's folder. It is the same on both sides, and the other methods take it. */
  pathOf(recorded: string): string {
    return withSlashes(relative(this.builtAt, recorded)) || '.';
  }

  /** A recorded path, relative to the working folder. */
  shownPathOf(recorded: string): string {
    return withSlashes(join(this.shownFolder, this.pathOf(recorded)));
  }

  /** Undefined for a file that is missing or is not text. */
  text(path: string): string | undefined {
    try {
      return readText(resolve(this.folder, path));
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  linesIn({ file, line, endLine }: LineRange): string {
    const lines = this.lines.get(file) ?? this.text(this.pathOf(file))?.split('\n') ?? [];
    this.lines.set(file, lines);
    return lines.slice(line - 1, endLine).join('\n');
  }

  /** The inline modules around the start of a range, from the outermost. */
  inlineModulesAround({ file, line }: LineRange): readonly string[] {
    const byLine = this.modules.get(file) ?? inlineModulesByLine(this.text(this.pathOf(file)) ?? '');
    this.modules.set(file, byLine);
    return byLine[line - 1] ?? [];
  }

  /** A hash of a file's text, or of its bytes. Empty when it is missing. */
  digest(path: string): string {
    const file = resolve(this.folder, path);
    return isFile(file) ? sha256(this.text(path) ?? readFileSync(file)) : '';
  }

  /** The file itself, or the files below a folder, apart from nested packages and from what is not compiled. */
  filesAt(path: string): string[] {
    const absolute = resolve(this.folder, path);
    if (!isFolder(absolute)) return [path];
    const isPackage = isFile(join(absolute, 'Cargo.toml'));
    return readdirSync(absolute, { withFileTypes: true }).flatMap((entry) => {
      const inner = withSlashes(join(path, entry.name));
      if (isPackage && NOT_COMPILED.test(entry.name)) return [];
      if (!entry.isDirectory()) return [inner];
      return isFile(join(absolute, entry.name, 'Cargo.toml')) ? [] : this.filesAt(inner);
    });
  }

  /** The files of this name in the folder of `path` and in those above it, the nearest first. */
  filesAbove(path: string, name: string): string[] {
    const found: string[] = [];
    for (
      let folder = dirname(resolve(this.folder, path));
      folder !== dirname(folder);
      folder = dirname(folder)
    )
      if (isFile(join(folder, name))) found.push(withSlashes(relative(this.folder, join(folder, name))));
    return found;
  }
}
