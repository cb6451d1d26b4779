// Takes one crate of a plan through the front end and the passes, and prints its diagnostics.
import { documentCrate } from '../analysis/index.js';
import type { AnalyzedCrate } from '../formats/interface/output-format.js';
import type { Unit } from '../load/plan/unit.js';
import type { DocumentedCrate } from '../model/crate.js';
import { attachExamples } from './examples.js';
import { attachImages } from './images.js';
import type { Session } from './session.js';

export function analyze(unit: Unit, session: Session): AnalyzedCrate {
  if (unit.kind === 'metadata') return { metadata: unit.metadata };
  const reporter = session.reporterFor(unit);
  const options = unit.options.document;
  for (const blindspot of unit.blindspots) reporter.blindspot(blindspot);
  const { crate, world } = documentCrate(unit.open(reporter), options, reporter);
  crate.version = unit.options.crate.version ?? crate.version;
  const analysis = { world, options, reporter };
  if (!options.showCoverage && !options.jsonOutput) {
    const images = attachImages(crate, analysis, { cwd: session.files.cwd, boundary: unit.folder });
    for (const file of images) session.files.read.add(file);
    session.recorder?.reportedBy(unit).images.push(...images);
    attachExamples(crate, unit, session);
  }
  session.flush(world);
  const { documentPrivate, documentHidden } = options;
  const neighbours = ownDependencies(crate, session);
  return { metadata: { crate, neighbours, documentPrivate, documentHidden }, analysis };
}

/** The dependencies that belong to the user's project, which another run may document into the same site. */
function ownDependencies(crate: DocumentedCrate, session: Session): string[] {
  const names = new Set(Object.values(crate.externalCrates).flatMap((it) => (it.standard ? [] : it.name)));
  return [...names].filter((name) => name !== crate.name && session.crates.own.has(name)).sort();
}
