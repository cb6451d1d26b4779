// Reads and writes the approvals that a project commits.
//
// Each approved change is one file in `docproof.approvals/`, named `TITLE-HASH.json`. Version 1 is
// `{"version": 1, "finding": TITLE, "approved": {SUBJECT: FINGERPRINT}}`. A subject is a finding's name or a page's
// path, and its fingerprint is a hash of what changed in it. The file's name depends on all of its content, so two
// branches either add the same file or different files, and git merges both cases.
//
// The list `docproof.approvals.json` is `{"version": 1, "approved": {SUBJECT: FINGERPRINT}}` for the whole project.
// It is always read, and added to only when the user names it.
import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT } from '../../platform/encoding.js';
import { FileError, fileError } from '../../platform/errors.js';
import { isFile, isFolder } from '../../platform/file-kind.js';
import { shortHash } from '../../platform/hash.js';
import { checkVersion, isRecord, parseJson } from '../../platform/json.js';
import { lineAt } from '../../platform/lines.js';
import { compareText } from '../../platform/order.js';
import { readText, readTextFile } from '../../platform/text-file.js';
import type { Subject } from './model/result.js';

export const APPROVALS_FOLDER = 'docproof.approvals';
const VERSION = 1;
const MAX_TITLE_CHARACTERS = 60;

interface StoredFile {
  readonly title: string;
  readonly subjects: readonly Subject[];
}

export class ApprovalFiles {
  private readonly folder: string;
  private readonly list: string;
  /** By path. */
  private readonly files = new Map<string, StoredFile>();
  private readonly ids = new Set<string>();
  /** The decisions that are not written yet: additions to the list by name, and the ids to withdraw. */
  private readonly listed = new Map<string, Subject>();
  private readonly withdrawn = new Set<string>();
  private isBatching = false;
  /** The files that were written or removed since this was made. */
  readonly touched = new Set<string>();

  /** `path` is the folder or the list. Each has the other beside it: the list's name is the folder's with `.json`. */
  constructor(private readonly path: string) {
    const isList = isFile(path) || (!isFolder(path) && /\.json$/i.test(path));
    this.folder = isList ? path.replace(/\.json$/i, '') : path;
    this.list = isList ? path : `${path.replace(/[/\\]+$/, '')}.json`;
    const names = isFolder(this.folder) ? readdirSync(this.folder).filter(isApprovalName) : [];
    for (const file of [this.list, ...names.map((name) => join(this.folder, name))].filter(isFile))
      this.remember(file, readApprovalFile(file));
  }

  /** The `approvalId` of every approved subject. */
  get approved(): ReadonlySet<string> {
    return this.ids;
  }

  approve(title: string, subjects: readonly Subject[]): void {
    for (const subject of subjects) this.withdrawn.delete(approvalId(subject));
    const added = subjects.filter((subject) => !this.ids.has(approvalId(subject)));
    if (added.length === 0) return;
    if (this.path !== this.list) return this.writeOwnFile(title, added);
    for (const subject of added) this.listed.set(subject.name, subject);
    if (!this.isBatching) this.flush();
  }

  withdraw(subjects: readonly Subject[]): void {
    for (const subject of subjects) this.withdrawn.add(approvalId(subject));
    if (!this.isBatching) this.flush();
  }

  /** Makes many decisions for the cost of one: the list is written, and the files are searched, when `decide` ends. */
  batch(decide: () => void): void {
    this.isBatching = true;
    try {
      decide();
    } finally {
      this.isBatching = false;
      this.flush();
    }
  }

  /** Removes every other approval, and returns those that it removed. */
  keepOnly(isKept: (id: string) => boolean): Subject[] {
    const removed = [...this.files].flatMap(([file, { title, subjects }]) => {
      const kept = subjects.filter((subject) => isKept(approvalId(subject)));
      if (kept.length === subjects.length) return [];
      if (file === this.list && (kept.length > 0 || this.path === this.list)) {
        this.writeList(kept);
      } else {
        if (kept.length > 0) this.writeOwnFile(title, kept);
        this.remove(file);
      }
      return subjects.filter((subject) => !isKept(approvalId(subject)));
    });
    for (const subject of removed) this.ids.delete(approvalId(subject));
    return removed;
  }

  private flush(): void {
    const { listed, withdrawn } = this;
    if (listed.size > 0) {
      const kept = this.files.get(this.list)?.subjects.filter(({ name }) => !listed.has(name)) ?? [];
      this.writeList([...kept, ...listed.values()]);
    }
    if ([...withdrawn].some((id) => this.ids.has(id))) this.keepOnly((id) => !withdrawn.has(id));
    listed.clear();
    withdrawn.clear();
  }

  private writeOwnFile(title: string, subjects: readonly Subject[]): void {
    const text = jsonText({ version: VERSION, finding: title, approved: byName(subjects) });
    const words = title.replace(/[^A-Za-z0-9_]+/g, '-').slice(0, MAX_TITLE_CHARACTERS);
    const file = join(this.folder, `${words.replace(/^-|-$/g, '') || 'change'}-${shortHash(text)}.json`);
    writeAtomically(file, text);
    this.touched.add(file);
    this.remember(file, { title, subjects });
  }

  /** Keeps the list's encoding and line ends. */
  private writeList(subjects: readonly Subject[]): void {
    const format = existsSync(this.list) ? readTextFile(this.list).format : PLAIN_FORMAT;
    writeAtomically(
      this.list,
      encodeText(jsonText({ version: VERSION, approved: byName(subjects) }), format),
    );
    this.touched.add(this.list);
    this.remember(this.list, { title: '', subjects });
  }

  private remove(file: string): void {
    try {
      rmSync(file);
      const others = this.files.size - 1 - Number(this.files.has(this.list));
      if (file !== this.list && others === 0 && readdirSync(this.folder).length === 0) rmdirSync(this.folder);
    } catch (error) {
      throw fileError(file, 'remove', error);
    }
    this.touched.add(file);
    this.files.delete(file);
  }

  private remember(file: string, stored: StoredFile): void {
    this.files.set(file, stored);
    for (const subject of stored.subjects) this.ids.add(approvalId(subject));
  }
}

/** For a change that has one subject and is not a page's, this is also the change's id. */
export function approvalId({ name, fingerprint }: Subject): string {
  return shortHash(name + fingerprint);
}

/** Editors and macOS leave hidden files beside the real ones. */
function isApprovalName(name: string): boolean {
  return name.endsWith('.json') && !name.startsWith('.');
}

function readApprovalFile(file: string): StoredFile {
  const text = readText(file);
  const conflict = text.search(/^(?:<{7}|>{7})(?: |$)|^={7}$/m);
  if (conflict >= 0) {
    const reason =
      'these approvals have merge conflict markers; remove the markers, and keep the lines of both sides';
    throw new FileError(file, reason, lineAt(text, conflict));
  }
  const { approved, finding } = checkVersion(parseJson(text, file), file, 'list of approvals', VERSION);
  if (!isRecord(approved)) throw new FileError(file, '`approved` must be an object');
  const subjects = Object.entries(approved).map(([name, fingerprint]) => {
    if (typeof fingerprint !== 'string')
      throw new FileError(file, `the approval of ${name} must be a string`);
    return { name, fingerprint };
  });
  return { title: typeof finding === 'string' ? finding : '', subjects };
}

function byName(subjects: readonly Subject[]): Record<string, string> {
  const sorted = subjects.toSorted((a, b) => compareText(a.name, b.name));
  return Object.fromEntries(sorted.map(({ name, fingerprint }) => [name, fingerprint]));
}

function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
