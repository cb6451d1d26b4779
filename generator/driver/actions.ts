// What a run can do with one crate: document it, or only check, count or test its docs.
import { UsageError } from '../../platform/errors.js';
import type { DoctestRun } from '../doctest/index.js';
import { documentCrate } from '../analysis/index.js';
import { attachImages } from './images.js';
import type { Metadata } from '../load/metadata/index.js';
import type { LibraryUnit, Unit } from '../load/plan/unit.js';
import type { DocumentedCrate } from '../model/crate.js';
import type { Reporter } from '../model/diagnostics.js';
import { World } from '../model/world.js';
import type { Options } from '../options/options.js';
import type { PassContext } from '../analysis/passes/pass.js';
import type { Session } from './session.js';

export function documentUnit(unit: Unit, session: Session): Metadata {
  if (unit.kind === 'metadata') return unit.metadata;
  const { crate, context } = analyze(unit, session);
  readImages(crate, context, unit, session);
  session.flush(context.world);
  const dependencies = new Set(
    Object.values(crate.externalCrates).flatMap((it) => (it.standard ? [] : it.name)),
  );
  const { documentPrivate, documentHidden } = unit.options.document;
  return {
    crate,
    neighbours: [...dependencies]
      .filter((name) => name !== crate.name && session.crates.own.has(name))
      .sort(),
    documentPrivate,
    documentHidden,
  };
}

/** Every action that writes no pages. */
export async function inspectUnit(unit: Unit, session: Session): Promise<void> {
  if (unit.kind === 'metadata') {
    throw new UsageError(`the metadata of \`${unit.name}\` can only be rendered; give its source for this`);
  }
  const { action, output, examples } = unit.options;
  if (action === 'test') return testUnit(unit, session.reporterFor(unit), session);
  const { crate, context } = analyze(unit, session);
  if (action === 'check') readImages(crate, context, unit, session);
  if (action === 'coverage') {
    const { coverageReport } = await import('../formats/coverage/report.js');
    session.print('stdout', coverageReport(crate, context, output.format === 'json' ? 'json' : 'table'));
  }
  if (action === 'scrape-examples' && examples.outputPath !== undefined) {
    session.warn('no examples were scraped: finding the calls in them needs a compiler');
    session.store.write(session.files.absolute(examples.outputPath), () => '{"version":1,"calls":[]}\n');
  }
  session.flush(context.world);
}

export async function testMarkdown(options: Options, session: Session): Promise<void> {
  const { markdownDoctests } = await import('../doctest/index.js');
  const tests = options.inputs.flatMap((path) =>
    markdownDoctests(path, session.files.text(path).replaceAll('\r\n', '\n'), options.crate.edition),
  );
  await test({ tests, subject: { auxiliary: session.host.crates ?? [] }, options }, session);
}

async function testUnit(
  { open, manifest, options }: LibraryUnit,
  reporter: Reporter,
  session: Session,
): Promise<void> {
  const { collectDoctests } = await import('../doctest/index.js');
  const world = new World(open(reporter));
  const tests = collectDoctests(world, {
    showWarnings: options.doctest.displayWarnings,
    showPath: (path) => session.files.shown(path).replaceAll('\\', '/'),
  });
  session.flush(world);
  const subject = manifest ? { manifest } : { library: world.local, auxiliary: session.host.crates ?? [] };
  await test({ tests, subject, options }, session);
}

async function test(run: Pick<DoctestRun, 'tests' | 'subject' | 'options'>, session: Session): Promise<void> {
  const { runDoctests } = await import('../doctest/index.js');
  const { cwd, env } = session.host;
  if (!(await runDoctests({ ...run, cwd, env, print: (text) => session.print('stdout', text) })))
    session.markFailed();
}

function readImages(
  crate: DocumentedCrate,
  context: PassContext,
  unit: LibraryUnit,
  { files }: Session,
): void {
  for (const file of attachImages(crate, context, { cwd: files.cwd, boundary: unit.folder }))
    files.read.add(file);
}

function analyze(unit: LibraryUnit, session: Session): { crate: DocumentedCrate; context: PassContext } {
  const reporter = session.reporterFor(unit);
  const options = unit.options.document;
  for (const blindspot of unit.blindspots) reporter.blindspot(blindspot);
  const { crate, world } = documentCrate(unit.open(reporter), options, reporter);
  crate.version = unit.options.crate.version ?? crate.version;
  return { crate, context: { world, options, reporter } };
}
