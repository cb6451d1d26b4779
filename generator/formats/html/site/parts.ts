// Parts: what one crate adds to the files that crates share. `--parts-out-dir` holds them as `CRATE.json`, and a
// site keeps those that it was merged from in `.site/parts/`.
//
//   {"format": "docproof-parts", "version": 1, "crate": "shapes", "look": …, "entries": …, "search": …}
//
// `look` is a `ThemeOptions`, `entries` a `SharedEntries` and `search` a `SearchPart`. A change to the stored form of any
// of the three needs a new version here.
import { isRecord } from '../../../../platform/json.js';
import type { SharedEntries } from '../pages/output.js';
import { StoredFormat } from '../../../storage/stored-format.js';
import type { SearchPart } from '../search/index.js';
import type { ThemeOptions } from './render-job.js';

export interface CratePart {
  readonly crate: string;
  readonly look: ThemeOptions;
  readonly entries: SharedEntries;
  readonly search: SearchPart;
}

export const PARTS = new StoredFormat(
  'docproof-parts',
  1,
  'parts file',
  (stored): stored is Record<string, unknown> & CratePart =>
    typeof stored.crate === 'string' &&
    isRecord(stored.look) &&
    isRecord(stored.look.options) &&
    isRecord(stored.look.stylesheets) &&
    isRecord(stored.search) &&
    isRecord(stored.entries) &&
    isRecord(stored.entries.implLists) &&
    Array.isArray(stored.entries.sourceFiles),
);
