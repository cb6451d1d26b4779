// `--output-format json`: each documented crate as `CRATE.json`, in rustdoc's JSON format.
import { isAbsolute, join, relative } from 'node:path';
import { isInside, withSlashes } from '../../../platform/paths.js';
import { needsSourceError } from '../../load/metadata/index.js';
import type { Plan, Unit } from '../../load/plan/unit.js';
import type { SourceSpan } from '../../model/attributes.js';
import type { World } from '../../model/world.js';
import { type EmitContext, type OutputFormat, outputFolder } from '../interface/output-format.js';
import { externalCrates } from './external-crates.js';
import { FORMAT_VERSION, type OutputCrate } from './format.js';
import { IdTable } from './ids.js';
import { writeIndex } from './items.js';
import { describeTarget } from './target.js';

export const emitJson: OutputFormat = (plan, context) => {
  return {
    takesCratesApart: true,
    add({ unit, metadata: { crate, documentPrivate }, analysis }) {
      if (!analysis) throw needsSourceError(crate.name);
      const { world } = analysis;
      const ids = new IdTable(world);
      const warn = (message: string): void => context.warn(message);
      const index = writeIndex(crate, { world, ids, fileOf: fileNamer(world, unit, context), warn });
      const json: OutputCrate = {
        root: ids.of(crate.root.id),
        crate_version: crate.version ?? null,
        includes_private: documentPrivate,
        index,
        paths: ids.paths(index),
        external_crates: externalCrates(crate, ids, unit.options.render, context.env),
        target: describeTarget(unit.options.crate),
        format_version: FORMAT_VERSION,
      };
      write(crate.name, json, plan, context);
    },
  };
};

/** As in rustdoc, `--out-dir -` is standard output. */
function write(name: string, json: OutputCrate, plan: Plan, context: EmitContext): void {
  const text = (): string => `${JSON.stringify(json)}\n`;
  if (plan.options.output.directory === '-') context.print('stdout', text());
  else context.store.write(join(outputFolder(plan, context), `${name}.json`), text, isOwnJson);
}

/** The format has no field for its producer, but rustdoc's file ends without a newline and ours ends with one. */
function isOwnJson(existing: string): boolean {
  return /,"format_version":\d+\}\n$/.test(existing.slice(-40));
}

/** Names files as rustc would be given them: as on the command line, or from the root of the Cargo workspace. */
function fileNamer(
  world: World,
  unit: Unit,
  { files }: EmitContext,
): (span: SourceSpan) => string | undefined {
  const workspace = unit.kind === 'library' && unit.manifest !== undefined ? unit.folder : undefined;
  const names = new Map<string, string | undefined>();
  const nameOf = (span: SourceSpan): string | undefined => {
    const library = world.library(span.crate);
    const path = library?.info().standard ? undefined : library?.source(span.file)?.path;
    if (path === undefined) return undefined;
    const absolute = files.absolute(path);
    const isInWorkspace = workspace !== undefined && isInside(workspace, absolute);
    const name = isInWorkspace ? relative(workspace, absolute) : path;
    const remap = unit.options.crate.remapPathPrefix.findLast(({ from }) => name.startsWith(from));
    const remapped = remap ? join(remap.to || '.', name.slice(remap.from.length)) : name;
    return isAbsolute(remapped) ? remapped : withSlashes(remapped);
  };
  return (span) => {
    const key = `${span.crate} ${span.file}`;
    if (!names.has(key)) names.set(key, nameOf(span));
    return names.get(key);
  };
}
