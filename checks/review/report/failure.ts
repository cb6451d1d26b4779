// The report of a comparison that could not be made, so that an earlier report that passed does not stand in for it.
import { noFindings } from '../findings/table.js';
import type { DiffReport, Origin } from '../model/result.js';

/** Its one change has no subjects, so it cannot be approved. */
export function failureReport(base: Origin, head: Origin, message: string): DiffReport {
  return {
    ...emptyReport(base, head),
    changes: [
      {
        id: 'failure',
        kind: 'failure',
        title: 'the docs were not compared',
        status: 'removed',
        subjects: [],
        approved: false,
        shots: [],
        note: message,
      },
    ],
  };
}

/** A report in which no page was compared. */
export function emptyReport(base: Origin, head: Origin): DiffReport {
  const noFiles = { count: 0, bytes: 0 };
  return {
    version: 1,
    base,
    head,
    pages: [],
    changes: [],
    ...noFindings(),
    warnings: [],
    files: { before: noFiles, after: noFiles, changes: [] },
    counts: {
      pages: 0,
      ignored: 0,
      noisy: 0,
      noise: { hashes: 0, versions: 0, sourceLines: 0 },
      rendered: 0,
    },
  };
}
