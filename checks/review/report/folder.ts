// The report's folder: `index.html`, `summary.md`, `report.json` (a `DiffReport`, version 1) and `images/`.
import { copyFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeAtomically } from '../../../platform/atomic-write.js';
import { FileError, fileError, UsageError } from '../../../platform/errors.js';
import { refuseLink } from '../../../platform/file-kind.js';
import { shortHash } from '../../../platform/hash.js';
import { uninterrupted } from '../../../platform/interrupts.js';
import { isRecord } from '../../../platform/json.js';
import { isInside } from '../../../platform/paths.js';
import { folderSite } from '../../site.js';
import { readStored } from '../../stored.js';
import { FINDING_NAMES, noFindings } from '../findings/table.js';
import type { Change, DiffReport } from '../model/result.js';
import { REPORT_MARK, reportPage } from './html.js';
import { markdownSummary } from './markdown.js';

export const REPORT_FILE = 'report.json';
const VERSION = 1;
const IMAGE = /^[0-9a-f]{20}\.png$/;

export class ReportFolder {
  /** Whether the folder held an earlier report. */
  readonly hadReport: boolean;

  /** Removes an earlier report at once, so that a comparison that is interrupted never leaves a stale or mixed one. */
  constructor(
    private readonly folder: string,
    inputs: readonly string[],
  ) {
    const input = inputs.find((path) => isInside(resolve(path), resolve(folder)));
    if (input !== undefined)
      throw new UsageError(`the report cannot go inside ${input}, which is being read; choose another -o`);
    const present = folderSite(folder);
    const ours = ['index.html', 'summary.md', REPORT_FILE].filter((name) => present.hasFile(name));
    if (ours.length > 0 && !(ours.includes('index.html') && present.text('index.html').includes(REPORT_MARK)))
      throw new UsageError(
        `${join(folder, ours[0] ?? '')} is not from a report of docproof's, and would be replaced; choose another -o`,
      );
    this.hadReport = ours.length > 0;
    refuseLink(join(folder, 'images'));
    const images = present.list('images').filter((name) => IMAGE.test(name));
    for (const name of [...ours.reverse(), ...images.map((image) => `images/${image}`)])
      rmSync(join(folder, name));
  }

  /** Returns the picture's file name. Equal pictures share one file. */
  saveImage(png: Buffer): string {
    const name = `${shortHash(png, 20)}.png`;
    writeAtomically(join(this.folder, 'images', name), png);
    return name;
  }

  copyImages(report: DiffReport, from: string): void {
    for (const name of imagesOf(report)) {
      const source = join(from, 'images', name);
      try {
        mkdirSync(join(this.folder, 'images'), { recursive: true });
        uninterrupted(() => copyFileSync(source, join(this.folder, 'images', name)));
      } catch (error) {
        throw fileError(source, 'copy', error);
      }
    }
  }

  write(report: DiffReport): void {
    const used = imagesOf(report);
    for (const name of folderSite(this.folder).list('images'))
      if (IMAGE.test(name) && !used.has(name)) rmSync(join(this.folder, 'images', name));
    writeReport(this.folder, report);
  }
}

export function writeReport(folder: string, report: DiffReport): void {
  const files = {
    'index.html': reportPage(report),
    'summary.md': markdownSummary(report),
    [REPORT_FILE]: `${JSON.stringify(report)}\n`,
  };
  uninterrupted(() => {
    for (const [name, text] of Object.entries(files)) writeAtomically(join(folder, name), text);
  });
}

export function readDiffReport(folder: string): DiffReport {
  const file = join(folder, REPORT_FILE);
  if (!existsSync(file))
    throw new UsageError(`${folder} holds no ${REPORT_FILE}; give a folder that \`docproof diff\` wrote`);
  const stored: unknown = readStored(file, 'diff report', VERSION);
  if (isReport(stored) && [...imagesOf(stored)].every((name) => IMAGE.test(name)))
    return { ...noFindings(), ...stored };
  throw new FileError(file, 'this diff report is damaged; run `docproof diff` again');
}

function imagesOf({ changes }: DiffReport): Set<string> {
  const strips = changes.flatMap(({ shots }) => shots.flatMap((shot) => shot.strips));
  return new Set(
    strips.flatMap(({ before, after, difference }) =>
      [before, after, difference].flatMap((name) => name ?? []),
    ),
  );
}

function isReport(value: unknown): value is DiffReport {
  if (!isRecord(value)) return false;
  const { base, head, files, counts, shard, changes, warnings, gate, tests } = value;
  return (
    [base, head, files, counts].every(isRecord) &&
    isRecordList(value.pages) &&
    FINDING_NAMES.every((name) => isRecordList(value[name] ?? [])) &&
    (shard === undefined || (isRecord(shard) && Number(shard.count) <= 10_000)) &&
    (gate === undefined || isGate(gate)) &&
    (tests === undefined || (isRecord(tests) && isRecordList(tests.tests))) &&
    Array.isArray(value.approvedInCommits ?? []) &&
    Array.isArray(warnings) &&
    Array.isArray(changes) &&
    changes.every(isChange)
  );
}

function isGate(value: unknown): boolean {
  return (
    isRecord(value) &&
    isRecordList(value.entries) &&
    [value.failOn, value.checked, value.leftOut].every(Array.isArray)
  );
}

function isChange(value: unknown): value is Change {
  return (
    isRecord(value) &&
    typeof value.id === 'string' &&
    /^[\w-]+$/.test(value.id) &&
    typeof value.title === 'string' &&
    isRecordList(value.subjects) &&
    value.subjects.every(
      ({ name, fingerprint }) => typeof name === 'string' && typeof fingerprint === 'string',
    ) &&
    (value.alsoApprovedAs === undefined ||
      (isRecord(value.alsoApprovedAs) && isRecordList(value.alsoApprovedAs.subjects))) &&
    isRecordList(value.shots) &&
    value.shots.every(({ strips }) => isRecordList(strips))
  );
}

function isRecordList(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value.every(isRecord);
}
