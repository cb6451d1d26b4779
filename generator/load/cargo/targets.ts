// A package's library and binaries: those that its manifest lists, and those that Cargo finds by their place.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import type { Edition } from '../../model/crate.js';
import type { LibraryInfo } from '../../model/library.js';
import { isCrateName } from '../../options/parse.js';
import type { InputFiles } from '../input-files.js';
import type { Table } from './table.js';

export interface Target {
  /** As `--bin` names it. */
  readonly name: string;
  readonly crateName: string;
  readonly root: string;
  readonly type: LibraryInfo['crateType'];
  readonly edition: Edition;
  /** False under `doc = false`. */
  readonly documented: boolean;
  readonly doctested: boolean;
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

export function binaryTargets(layout: Layout): Target[] {
  const found = binariesByPlace(layout);
  const listed = layout.manifest.tables('bin').map((table) => {
    const name = table.string('name') ?? layout.name;
    const root = table.path('path') ?? found.get(name) ?? join(layout.folder, 'src', 'main.rs');
    return target(layout, name, root, 'bin', table);
  });
  const automatic = layout.manifest.table('package').boolean('autobins');
  if (!(automatic ?? (layout.edition > 2015 || listed.length === 0))) return listed;
  const unlisted = [...found].filter(
    ([name, root]) => !listed.some((bin) => bin.name === name || bin.root === root),
  );
  return [...listed, ...unlisted.map(([name, root]) => target(layout, name, root, 'bin'))];
}

const EDITIONS: readonly Edition[] = [2015, 2018, 2021, 2024];

export function editionOf(table: Table): Edition | undefined {
  const written = table.string('edition');
  const edition = EDITIONS.find((known) => String(known) === written);
  if (written === undefined || edition) return edition;
  throw table.fault('edition', `is ${written}, and docproof knows ${EDITIONS.join(', ')}`);
}

function binariesByPlace({ name, folder, files }: Layout): Map<string, string> {
  const bin = join(folder, 'src', 'bin');
  const entries = files.isFolder(bin) ? readdirSync(bin).filter((entry) => !entry.startsWith('.')) : [];
  const candidates = entries.sort().map((entry): [string, string] => {
    return entry.endsWith('.rs')
      ? [basename(entry, '.rs'), join(bin, entry)]
      : [entry, join(bin, entry, 'main.rs')];
  });
  candidates.unshift([name, join(folder, 'src', 'main.rs')]);
  return new Map(candidates.filter(([, root]) => files.isFile(root)));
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
    requiredFeatures: table?.strings('required-features') ?? [],
  };
}
