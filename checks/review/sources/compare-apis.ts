// Compares the APIs of two built sides, and reports as unchecked what kept them from being compared.
import { isAbsolute } from 'node:path';
import { messageOf } from '../../../platform/errors.js';
import { shortHash } from '../../../platform/hash.js';
import { type ApiEntry, compareApis, type ItemState, unchangedApis } from '../../api/index.js';
import type { Unchecked } from '../findings/unchecked.js';
import type { BuildFindings } from '../model/result.js';
import type { SideApi } from '../builds/stored-api.js';

const MANIFEST = 'Cargo.toml';

export function compareBuiltApis(base: SideApi | undefined, head: SideApi | undefined): BuildFindings {
  if (!base || !head) return { unchecked: [], warnings: [] };
  const warnings = [...new Set([...base.notes, ...head.notes])];
  const notCompared = (why: string): BuildFindings => {
    const reason = `the API was not compared, because ${why}; review the changed pages instead`;
    return { api: [], versions: [], unchecked: [uncheckedApi(reason)], warnings };
  };
  if (head.failure !== undefined) return notCompared(`the head gave no rustdoc JSON (${head.failure})`);
  if (base.failure !== undefined) return notCompared(`the base gave no rustdoc JSON (${base.failure})`);
  try {
    const { entries, versions, unchecked } =
      digestOf(base) === digestOf(head)
        ? unchangedApis(head.crates.filter(({ isDependency }) => !isDependency))
        : compareApis(base.crates, head.crates);
    return {
      api: entries.map(withProjectSources),
      versions,
      unchecked: unchecked.map(({ reason, file }) => uncheckedApi(reason, file)),
      warnings,
    };
  } catch (error) {
    // JSON of the right shape can still contradict itself. The rest of the report is worth having then.
    return notCompared(`its rustdoc JSON could not be understood (${messageOf(error)})`);
  }
}

function digestOf({ crates }: SideApi): string {
  return crates.map(({ digest }) => digest).join();
}

function uncheckedApi(reason: string, file = MANIFEST): Unchecked {
  return { reason, file: isAbsolute(file) ? MANIFEST : file, fingerprint: shortHash(reason) };
}

/** An absolute path is that of a dependency or of generated code, which only this machine has. */
function withProjectSources(entry: ApiEntry): ApiEntry {
  const inProject = (state: ItemState | undefined): ItemState | undefined =>
    state?.source && isAbsolute(state.source.file) ? { ...state, source: undefined } : state;
  return { ...entry, before: inProject(entry.before), after: inProject(entry.after) };
}
