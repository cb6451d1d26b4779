// Runs the front end and the passes on a few lines of Rust held in memory.
import { sep } from 'node:path';
import { FileError } from '../platform/errors.js';
import { documentCrate } from './analysis/index.js';
import { sourceLibrary } from './frontend/lower/source-library.js';
import { standardLibrary } from './load/std/index.js';
import type { Edition } from './model/crate.js';
import type { Blindspot, Diagnostic, Reporter } from './model/diagnostics.js';
import type { Item, ModuleItem } from './model/items.js';
import type { Library } from './model/library.js';
import type { DocumentOptions } from './options/options.js';

export interface Setup extends Partial<DocumentOptions> {
  edition?: Edition;
  cfg?: string[];
  /** Beside `lib.rs`. */
  files?: Record<string, string>;
  /** The text of each dependency. One that is `undefined` was declared and not found. */
  externs?: Record<string, string | undefined>;
  inactive?: Reporter['inactive'];
}

export function openCrate(text: string, setup: Setup = {}, name = 'app') {
  const files: Record<string, string | undefined> = { 'lib.rs': text, ...setup.files };
  const fileAt = (path: string) => files[path.replaceAll(sep, '/')];
  const diagnostics: Diagnostic[] = [];
  const blindspots: Blindspot[] = [];
  const reporter = {
    report: (diagnostic: Diagnostic) => void diagnostics.push(diagnostic),
    blindspot: (blindspot: Blindspot) => void blindspots.push(blindspot),
    inactive: setup.inactive,
  };
  const externs = Object.entries(setup.externs ?? {}).map(([key, source]): [string, Library | undefined] => [
    key,
    source === undefined ? undefined : openCrate(source, {}, key).library,
  ]);
  const library: Library = sourceLibrary(
    {
      name,
      key: name,
      rootFile: 'lib.rs',
      edition: setup.edition ?? 2021,
      cfg: [...(setup.cfg ?? []), ...(name === 'app' ? ['doc'] : [])],
      env: {},
      externs: new Map(externs),
      findCrate: standardLibrary,
    },
    {
      isFile: (path) => fileAt(path) !== undefined,
      readText(path) {
        const found = fileAt(path);
        if (found === undefined) throw new FileError(path, 'cannot read: no such file or folder');
        return found;
      },
      reporter,
    },
  );
  return { library, reporter, diagnostics, blindspots };
}

export function documented(text: string, setup: Setup = {}) {
  const { library, reporter, diagnostics, blindspots } = openCrate(text, setup);
  const defaults = {
    documentPrivate: false,
    documentHidden: false,
    showCoverage: false,
    linkToDefinition: false,
  };
  const { crate } = documentCrate(library, { ...defaults, lintLevels: [], ...setup }, reporter);
  const byPath = new Map(pagesBelow(crate.root, ''));
  const messages = diagnostics.map(
    ({ level, span, message }) => `${level} ${span?.file}:${span?.line}: ${message}`,
  );
  return {
    crate,
    pages: [...byPath.keys()].sort(),
    page: (path: string) => byPath.get(path)!,
    messages,
    blindspots,
  };
}

/** As `module/struct.Name`, with a re-export that stays one as `import.Name`. */
function pagesBelow(module: ModuleItem, prefix: string): [string, Item][] {
  return module.items.flatMap((item): [string, Item][] => {
    if (item.stripped) return [];
    return item.kind === 'mod'
      ? [[`${prefix}${item.name}/`, item], ...pagesBelow(item, `${prefix}${item.name}/`)]
      : [[`${prefix}${item.kind}.${item.name || '*'}`, item]];
  });
}
