// A built API with each crate's JSON in a file, so that it can pass between threads and runs, and is parsed only if needed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../../platform/hash.js';
import { lazy } from '../../../platform/lazy.js';
import { type ApiCrate, crateName } from '../../api/index.js';
import type { Crate } from '../../rustdoc-json/format.js';
import type { BuiltApi } from './build-api.js';
import type { Relocation } from './relocation.js';

interface CrateSummary extends Omit<ApiCrate, 'json'> {
  readonly name: string;
  /** A hash of its JSON and of the rest of this summary. */
  readonly digest: string;
}

export interface StoredApi extends Omit<BuiltApi, 'crates'> {
  readonly crates: readonly CrateSummary[];
}

export interface SideApi extends BuiltApi {
  readonly crates: readonly (ApiCrate & CrateSummary)[];
}

export function storeApi(api: BuiltApi, folder: string, relocation: Relocation): StoredApi {
  mkdirSync(folder, { recursive: true });
  const crates = api.crates.map((crate): CrateSummary => {
    const { json, ...rest } = crate;
    const text = relocation.portableJson(JSON.stringify(json));
    const summary = relocation.portableValue({
      ...rest,
      version: rest.version ?? json.crate_version ?? undefined,
    });
    const digest = sha256(JSON.stringify([summary, sha256(text)]));
    writeFileSync(join(folder, `${digest}.json`), text);
    return { ...summary, name: crateName(crate), digest };
  });
  return { ...relocation.portableValue({ ...api, crates: [] }), crates };
}

/** Joins the APIs of a side's parts. A dependency that several of them re-export is taken from the first. */
export function openApi(parts: readonly { readonly api: StoredApi; readonly folder: string }[]): SideApi {
  const failure = parts.find(({ api }) => api.failure !== undefined)?.api.failure;
  if (failure !== undefined) return { crates: [], notes: [], failure };
  const all = parts.flatMap(({ api, folder }) => api.crates.map((summary) => withJson(summary, folder)));
  const byName = new Map(all.toReversed().map((crate) => [crate.name, crate]));
  return {
    crates: all.filter((crate) => byName.get(crate.name) === crate),
    notes: [...new Set(parts.flatMap(({ api }) => api.notes))],
    undocumented: [...new Set(parts.flatMap(({ api }) => api.undocumented ?? []))],
  };
}

function withJson(summary: CrateSummary, folder: string): ApiCrate & CrateSummary {
  // Its shape was checked before it was stored.
  const read = lazy((): Crate => JSON.parse(readFileSync(join(folder, `${summary.digest}.json`), 'utf8')));
  return {
    ...summary,
    get json() {
      return read();
    },
  };
}
