// The `search-index` directive: compares the dump of a site's index with a snapshot, beside the fixture or in it.
import { basename } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { checkVersion, parseJson, isRecord } from '../../platform/json.js';
import { lineAt } from '../../platform/lines.js';
import { counted } from '../../platform/plural.js';
import { readText } from '../../platform/text-file.js';
import type { DirectiveCheck } from '../fixture/directive.js';
import type { Failure, SnapshotUpdate } from '../report/result.js';
import { currentText } from '../snapshot/pending.js';
import { diffDumps } from './dump-diff.js';
import { DUMP_VERSION, dumpSearchIndex, dumpText, type DumpEntry } from './dump.js';
import { changeLines } from './entry-change.js';

const INLINE_SNAPSHOT = /^[ \t]*\/\* !search-index\b([^]*?)\*\/(.*)$/m;
const MAX_CHANGES_SHOWN = 40;

interface Snapshot {
  /** How messages name it. */
  readonly name: string;
  /** Empty before the first `--bless`. */
  readonly text: string;
  readonly update: (dump: string) => SnapshotUpdate;
}

export const checkIndexSnapshot: DirectiveCheck = async ({ line, revisions }, context) => {
  const actual = await dumpSearchIndex(context.site);
  const snapshot =
    inlineSnapshot(context.fixture) ??
    fileSnapshot(context.snapshotFile([...revisions, 'search-index.json'].join('.')));
  const failure = (message: string, detail?: string): Failure[] => [
    { line, message, detail, update: snapshot.update(dumpText(actual)) },
  ];
  if (snapshot.text.trim() === '') return failure(`${snapshot.name} holds no snapshot yet`);
  let expected: DumpEntry[];
  try {
    expected = readDump(snapshot);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return failure(error.message);
  }
  const changes = diffDumps(expected, actual);
  if (changes.length === 0) return [];
  const lines = changes.slice(0, MAX_CHANGES_SHOWN).flatMap(changeLines);
  if (changes.length > MAX_CHANGES_SHOWN) lines.push(`… ${changes.length - MAX_CHANGES_SHOWN} more`);
  return failure(
    `the search index differs from ${snapshot.name} in ${counted(changes.length, 'entry', 'entries')}`,
    lines.join('\n'),
  );
};

function fileSnapshot(file: string): Snapshot {
  return {
    name: basename(file),
    text: currentText(file) ?? '',
    update: (content) => ({ kind: 'file', file, content }),
  };
}

function inlineSnapshot(file: string): Snapshot | undefined {
  const source = readText(file);
  const comment = INLINE_SNAPSHOT.exec(source);
  if (!comment) return undefined;
  const [whole, text = '', after = ''] = comment;
  return {
    name: 'the `!search-index` comment',
    text,
    update: (dump) => ({
      kind: 'lines',
      file,
      line: lineAt(source, comment.index),
      count: whole.split('\n').length,
      lines: `/* !search-index\n${inComment(dump)}*/${after}`.split('\n'),
    }),
  };
}

/** A summary must not open or close a comment, nor read as a directive. JSON gives the same text back. */
function inComment(json: string): string {
  return json.replace(/(?<=\*)\/|\/(?=[*/])/g, '\\u002f');
}

function readDump({ name, text }: Snapshot): DumpEntry[] {
  const { entries } = checkVersion(parseJson(text, name), name, 'search index snapshot', DUMP_VERSION);
  if (Array.isArray(entries) && entries.every(isDumpEntry)) return entries;
  throw new FileError(name, '`entries` must be a list of objects, each with a `path` and a `kind`');
}

function isDumpEntry(value: unknown): value is DumpEntry {
  return isRecord(value) && typeof value.path === 'string' && typeof value.kind === 'string';
}
