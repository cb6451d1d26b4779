// A baseline: the problems that a project has accepted, so that only new ones fail. Version 1 is JSON, with a sorted
// list for each command that uses the file, and one entry on each line:
//
//   {"version": 1,
//    "verify": [
//     {"kind": "dead-link", "in": "shapes::Square::area", "target": "guide.html"}
//   ]}
//
// A command chooses the fields of its entries. They should hold nothing that an unrelated edit changes, such as a
// line number or a hash.
import { existsSync } from 'node:fs';
import { writeAtomically } from '../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT, type TextFormat } from '../platform/encoding.js';
import { FileError, UsageError } from '../platform/errors.js';
import { checkVersion, isRecord, parseJson } from '../platform/json.js';
import { lineAt } from '../platform/lines.js';
import { compareText } from '../platform/order.js';
import { readTextFile } from '../platform/text-file.js';

const VERSION = 1;

export type BaselineEntry = Readonly<Record<string, string>>;

export interface BaselineResult<T> {
  /** The problems that the baseline does not list. */
  readonly remaining: T[];
  readonly accepted: T[];
  /** The entries that match no problem any more. They fail nothing, and blessing removes them. */
  readonly obsolete: BaselineEntry[];
}

export class Baseline {
  private readonly lists = new Map<string, readonly BaselineEntry[]>();
  private readonly format: TextFormat = PLAIN_FORMAT;
  private readonly exists: boolean;

  /** Reads the file at once, so that a bad one is reported before any slow work. `command` names the list to use. */
  constructor(
    private readonly path: string,
    private readonly command: string,
    private readonly bless: boolean,
  ) {
    this.exists = existsSync(path);
    if (!this.exists && !bless) throw new UsageError(`${path}: no such baseline; add --bless to write it`);
    if (!this.exists) return;
    const { text, format } = readTextFile(path);
    this.format = format;
    this.lists = parseBaseline(text, path);
  }

  /** Under `bless`, accepts every problem and rewrites this command's list. Other commands' lists are kept. */
  apply<T>(problems: readonly T[], entryOf: (problem: T) => BaselineEntry): BaselineResult<T> {
    const current = byKey(problems.map(entryOf));
    const stored = byKey(this.lists.get(this.command) ?? []);
    const isAccepted = (problem: T): boolean => this.bless || stored.has(keyOf(entryOf(problem)));
    const obsolete = [...stored].flatMap(([key, entry]) => (current.has(key) ? [] : [entry]));
    const isUpToDate = this.exists && obsolete.length === 0 && current.size === stored.size;
    if (this.bless && !isUpToDate) {
      this.lists.set(this.command, [...current.values()]);
      writeAtomically(this.path, encodeText(baselineText(this.lists), this.format));
    }
    return {
      remaining: problems.filter((problem) => !isAccepted(problem)),
      accepted: problems.filter(isAccepted),
      obsolete: this.bless ? [] : obsolete,
    };
  }
}

function parseBaseline(text: string, path: string): Map<string, readonly BaselineEntry[]> {
  const conflict = text.search(/^<{7} /m);
  if (conflict >= 0) {
    const reason =
      'the baseline has merge conflict markers; resolve them, or delete the file and add --bless';
    throw new FileError(path, reason, lineAt(text, conflict));
  }
  const lists = new Map<string, readonly BaselineEntry[]>();
  for (const [command, list] of Object.entries(
    checkVersion(parseJson(text, path), path, 'baseline', VERSION),
  )) {
    if (command === 'version') continue;
    if (!Array.isArray(list) || !list.every(isEntry))
      throw new FileError(
        path,
        `\`${command}\` in a baseline must be a list of objects whose values are strings`,
      );
    lists.set(command, list);
  }
  return lists;
}

function baselineText(lists: ReadonlyMap<string, readonly BaselineEntry[]>): string {
  const sections = [...lists]
    .sort(([a], [b]) => compareText(a, b))
    .map(([command, entries]) => {
      const lines = entries.map((entry) => `\n  ${entryText(entry)}`).sort(compareText);
      return `,\n ${JSON.stringify(command)}: [${lines.join(',')}\n]`;
    });
  return `{"version": ${VERSION}${sections.join('')}}\n`;
}

function entryText(entry: BaselineEntry): string {
  const fields = Object.entries(entry).map(
    ([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`,
  );
  return `{${fields.join(', ')}}`;
}

function byKey(entries: readonly BaselineEntry[]): Map<string, BaselineEntry> {
  return new Map(entries.map((entry) => [keyOf(entry), entry]));
}

function keyOf(entry: BaselineEntry): string {
  return JSON.stringify(Object.entries(entry).sort(([a], [b]) => compareText(a, b)));
}

function isEntry(value: unknown): value is BaselineEntry {
  return isRecord(value) && Object.values(value).every((field) => typeof field === 'string');
}
