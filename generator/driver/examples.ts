// Scraped examples in a run: writes and reads calls files, and attaches the calls to a documented crate.
//
//   {"format": "docproof-calls", "version": 1, "calls": [one `ExampleFile` for each file that has calls]}
import { relative } from 'node:path';
import { isRecord, parseJson } from '../../platform/json.js';
import { withSlashes } from '../../platform/paths.js';
import { scrapeCalls } from '../frontend/scrape/index.js';
import type { LibraryUnit } from '../load/plan/unit.js';
import type { DocumentedCrate } from '../model/crate.js';
import { inherentMethodKey, type ExampleFile } from '../model/examples.js';
import type { ItemId } from '../model/ids.js';
import { walkItems } from '../model/items.js';
import { headOf } from '../model/types.js';
import { World } from '../model/world.js';
import { StoredFormat } from '../storage/stored-format.js';
import type { Session } from './session.js';

const FORMAT = 'docproof-calls';

const CALLS = new StoredFormat(
  FORMAT,
  1,
  'calls file',
  (stored): stored is Record<string, unknown> & { calls: ExampleFile[] } =>
    Array.isArray(stored.calls) && stored.calls.every(isExampleFile),
);

/** `--scrape-examples-output-path`. */
export function writeCalls(unit: LibraryUnit, path: string, session: Session): void {
  const { files, store } = session;
  const world = new World(unit.open(session.reporterFor(unit)));
  const calls = scrapeCalls(world, unit.options.examples.targetCrates, (file) =>
    withSlashes(files.shown(files.absolute(file))),
  );
  session.flush(world);
  store.write(
    files.absolute(path),
    () => CALLS.write({ calls }),
    (text) => CALLS.wrote(text) || text.startsWith('{"version":1,"calls":'),
  );
}

/** Adds the calls of `--with-examples` and of the package's own examples. Throws a `FileError`. */
export function attachExamples(
  crate: DocumentedCrate,
  unit: LibraryUnit,
  session: Pick<Session, 'files'>,
): void {
  const stored = unit.options.examples.files.flatMap((path) => readCalls(path, session));
  const displayName = (file: string): string =>
    withSlashes(relative(unit.folder, session.files.absolute(file)));
  const scraped = (unit.examples?.() ?? []).flatMap(({ library, sourceFolder }) =>
    scrapeCalls(new World(library), [crate.name], displayName).map((file) => ({
      ...file,
      crate: sourceFolder,
    })),
  );
  const files = new Map([...stored, ...scraped].map((file) => [`${file.crate}/${file.file}`, file]));
  if (files.size === 0) return;
  const ids = shownFunctions(crate);
  const examples = [...files.values()].flatMap((file) => {
    const calls = file.calls.flatMap((call) => {
      const target = ids.get(call.target);
      return target === undefined ? [] : { ...call, target };
    });
    return calls.length > 0 ? { ...file, calls } : [];
  });
  if (examples.length > 0) crate.examples = examples;
}

function readCalls(path: string, { files }: Pick<Session, 'files'>): ExampleFile[] {
  const parsed = parseJson(files.text(path), path);
  // Release 0.1.0 did not name the format.
  return CALLS.check(isRecord(parsed) ? { format: FORMAT, ...parsed } : parsed, path).calls;
}

/** Maps the target of a call to the id of the function on its page. */
function shownFunctions(crate: DocumentedCrate): Map<ItemId, ItemId> {
  const ids = new Map<ItemId, ItemId>();
  walkItems(crate.root, (item) => {
    if ('signature' in item && !item.stripped) ids.set(item.id, item.id);
    return !item.stripped;
  });
  for (const impl of crate.impls) {
    const type = impl.trait ? undefined : headOf(impl.forExpanded ?? impl.for);
    if (type === undefined) continue;
    for (const { id, kind, name } of impl.items)
      if (kind === 'method') ids.set(inherentMethodKey(type, name), id);
  }
  return ids;
}

/** The crate becomes a folder of the site, so it must be a plain name. */
function isExampleFile(entry: unknown): boolean {
  if (!isRecord(entry) || !Array.isArray(entry.calls)) return false;
  const { crate, file, displayName, text, calls } = entry;
  return (
    typeof crate === 'string' &&
    /^[\p{L}\p{N}_]+$/u.test(crate) &&
    [file, displayName, text].every((field) => typeof field === 'string') &&
    calls.every(
      (call) =>
        isRecord(call) &&
        typeof call.target === 'string' &&
        [call.name, call.call, call.enclosing].every(isRange),
    )
  );
}

function isRange(range: unknown): boolean {
  return Array.isArray(range) && range.length === 2 && range.every(Number.isInteger);
}
