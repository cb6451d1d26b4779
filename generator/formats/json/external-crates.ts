// The `external_crates` table: the name of every other crate, and where its docs are.
import type { Environment } from '../../../platform/environment.js';
import type { JsonCrate } from '../../load/rustdoc-json/format.js';
import type { DocumentedCrate, ExternalCrate } from '../../model/crate.js';
import { crateName } from '../../model/ids.js';
import type { RenderFlags } from '../../options/options.js';
import { standardDocsUrl } from '../interface/standard-docs.js';
import type { IdTable } from './ids.js';

/** `path` is where rustdoc found the compiled crate. Nothing is compiled here, so it is empty. */
export function externalCrates(
  crate: DocumentedCrate,
  ids: IdTable,
  flags: RenderFlags,
  env: Environment,
): JsonCrate['external_crates'] {
  const table: JsonCrate['external_crates'] = {};
  for (const [key, number] of ids.crates) {
    if (key === crate.key) continue;
    const external = crate.externalCrates[key] ?? { name: crateName(key) };
    const url = rootUrl(external, flags, env)?.replace(/\/*$/, '/');
    table[number] = { name: external.name, html_root_url: url ?? null, path: '' };
  }
  return table;
}

function rootUrl(external: ExternalCrate, flags: RenderFlags, env: Environment): string | undefined {
  const names = [external.name, ...(external.externNames ?? [])];
  const given = Object.entries(flags.externHtmlRootUrls).find(([name]) => names.includes(name))?.[1];
  const declared = external.standard ? standardDocsUrl(env) : external.htmlRootUrl;
  return flags.externHtmlRootTakesPrecedence ? (given ?? declared) : (declared ?? given);
}
