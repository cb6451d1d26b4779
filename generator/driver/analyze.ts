// Takes one crate of a plan through the front end and the passes, and prints its diagnostics.
import { documentCrate } from '../analysis/index.js';
import type { AnalyzedCrate } from '../formats/interface/output-format.js';
import type { Unit } from '../load/plan/unit.js';
import type { DocumentedCrate } from '../model/crate.js';
import type { World } from '../model/world.js';
import { attachExamples } from './examples.js';
import { attachImages } from './images.js';
import type { Session } from './session.js';

/** The part of a session that analysis uses. */
export interface AnalysisContext extends Pick<Session, 'files' | 'crates' | 'reporterFor' | 'noteImages'> {
  flush(world: World): void;
  /** Told of each path at which an image is looked for. */
  noteImageSought?(path: string): void;
}

export function analyze(unit: Unit, session: AnalysisContext): AnalyzedCrate {
  if (unit.kind === 'metadata') return { unit, metadata: unit.metadata };
  const reporter = session.reporterFor(unit);
  const options = unit.options.document;
  for (const blindspot of unit.blindspots) reporter.blindspot(blindspot);
  const { crate, world } = documentCrate(unit.open(reporter), options, reporter);
  crate.version = unit.options.crate.version ?? crate.version;
  const analysis = { world, options, reporter };
  if (!options.showCoverage && !options.jsonOutput) {
    const onSought = (path: string): void => session.noteImageSought?.(path);
    const folders = { cwd: session.files.cwd, boundary: unit.folder, onSought };
    session.noteImages(unit, attachImages(crate, analysis, folders));
    attachExamples(crate, unit, session);
  }
  session.flush(world);
  const { documentPrivate, documentHidden } = options;
  const neighbours = ownDependencies(crate, session);
  return { unit, metadata: { crate, neighbours, documentPrivate, documentHidden }, analysis };
}

/** The dependencies that belong to the user's project, which another run may document into the same site. */
function ownDependencies(crate: DocumentedCrate, session: AnalysisContext): string[] {
  const names = new Set(Object.values(crate.externalCrates).flatMap((it) => (it.standard ? [] : it.name)));
  return [...names].filter((name) => name !== crate.name && session.crates.own.has(name)).sort();
}
