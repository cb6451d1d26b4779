// A package's library, binaries and examples: those that its manifest lists, and those that Cargo auto-discovers.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import { type Edition, EDITIONS } from '../../model/crate.js';
import type { LibraryInfo } from '../../model/library.js';
import { isCrateName } from '../../options/parse.js';
import type { InputFiles } from '../../storage/input-files.js';
import type { Table } from './table.js';

export interface Target {
  /** As `--bin` names it. */
  readonly name: string;
  readonly crateName: string;
  readonly root: string;
  readonly type: LibraryInfo['crateType'];
  readonly isExample?: boolean;
  readonly edition: Edition;
  /** False under `doc = false`. */
  readonly documented: boolean;
  readonly doctested: boolean;
  /** `doc-scrape-examples`, when it is set. */
  readonly scraped?: boolean;
  readonly requiredFeatures: readonly string[];
}

interface Layout {
  readonly name: string;
  readonly edition: Edition;
  readonly folder: string;
  readonly manifest: Table;
  readonly files: InputFiles;
}

export function libraryTarget(layout: Layout): Target | undefined {
  const { manifest, folder, files } = layout;
  const table = manifest.table('lib');
  const usual = join(folder, 'src', 'lib.rs');
  const found = manifest.table('package').boolean('autolib') !== false && files.isFile(usual);
  if (!manifest.has('lib') && !found) return undefined;
  const isMacro = table.boolean('proc-macro') ?? table.strings('crate-type').includes('proc-macro');
  const name = table.string('name') ?? layout.name;
  return target(layout, name, table.path('path') ?? usual, isMacro ? 'proc-macro' : 'lib', table);
}

/** An example is documented only on request, or under `doc = true`. */
export function executableTargets(layout: Layout, kind: 'bin' | 'example'): Target[] {
  const found = discoverExecutables(layout, kind);
  const executable = (name: string, root: string, table?: Table): Target => {
    const isProgram = table?.strings('crate-type').every((type) => type === 'bin') ?? true;
    const documented = table?.boolean('doc') ?? kind === 'bin';
    return {
      ...target(layout, name, root, isProgram ? 'bin' : 'lib', table),
      documented,
      isExample: kind === 'example',
    };
  };
  const listed = layout.manifest.tables(kind).map((table) => {
    const name = table.string('name') ?? layout.name;
    const usual = join(layout.folder, kind === 'bin' ? 'src/main.rs' : `examples/${name}.rs`);
    return executable(name, table.path('path') ?? found.get(name) ?? usual, table);
  });
  const automatic = layout.manifest.table('package').boolean(`auto${kind}s`);
  if (!(automatic ?? (layout.edition > 2015 || listed.length === 0))) return listed;
  const unlisted = [...found].filter(
    ([name, root]) => !listed.some((it) => it.name === name || it.root === root),
  );
  return [...listed, ...unlisted.map(([name, root]) => executable(name, root))];
}

export function editionOf(table: Table): Edition | undefined {
  const written = table.string('edition');
  const edition = EDITIONS.find((known) => String(known) === written);
  if (written === undefined || edition) return edition;
  throw table.error('edition', `is ${written}, and docproof knows ${EDITIONS.join(', ')}`);
}

function discoverExecutables({ name, folder, files }: Layout, kind: 'bin' | 'example'): Map<string, string> {
  const place = join(folder, kind === 'bin' ? 'src/bin' : 'examples');
  const entries = files.isFolder(place) ? readdirSync(place).filter((entry) => !entry.startsWith('.')) : [];
  const candidates = entries.sort().map((entry): [string, string] => {
    return entry.endsWith('.rs')
      ? [basename(entry, '.rs'), join(place, entry)]
      : [entry, join(place, entry, 'main.rs')];
  });
  if (kind === 'bin') candidates.unshift([name, join(folder, 'src', 'main.rs')]);
  return new Map(
    candidates.filter(([found, root]) => isCrateName(found.replaceAll('-', '_')) && files.isFile(root)),
  );
}

function target(layout: Layout, name: string, root: string, type: Target['type'], table?: Table): Target {
  const crateName = name.replaceAll('-', '_');
  if (!isCrateName(crateName)) {
    throw new FileError(
      layout.manifest.file,
      `\`${name}\` is not a crate name; use only letters, digits, - and _`,
    );
  }
  return {
    name,
    crateName,
    root,
    type,
    edition: (table && editionOf(table)) ?? layout.edition,
    doctested: table?.boolean('doctest') ?? true,
    documented: table?.boolean('doc') ?? true,
    scraped: table?.boolean('doc-scrape-examples'),
    requiredFeatures: table?.strings('required-features') ?? [],
  };
}
