// What a run can do besides emitting crates: check or test their docs, scrape their calls, check a theme, or render Markdown files.
import type { DoctestRun } from '../doctest/index.js';
import { isMarkdown, writeMarkdownPages } from '../formats/html/site/markdown-page.js';
import { checkThemes } from '../formats/html/site/themes.js';
import { needsSourceError } from '../load/metadata/index.js';
import type { LibraryUnit, Unit } from '../load/plan/unit.js';
import type { Reporter } from '../model/diagnostics.js';
import { World } from '../model/world.js';
import type { Options } from '../options/options.js';
import { analyze } from './analyze.js';
import { writeCalls } from './examples.js';
import type { Session } from './session.js';

/** Runs the action when it needs no crate, and returns whether it did. */
export async function runStandaloneAction(options: Options, session: Session): Promise<boolean> {
  const hasMarkdown = options.inputs.some(isMarkdown);
  if (options.action === 'check-theme') checkThemes(options.themesToCheck, session);
  else if (hasMarkdown && options.action === 'test') await testMarkdown(options, session);
  else if (hasMarkdown && options.action === 'document' && !options.document.showCoverage)
    writeMarkdownPages(options, session);
  else return false;
  return true;
}

/** Runs an action that reads a crate and emits no format. */
export async function runCrateAction(unit: Unit, session: Session): Promise<void> {
  if (unit.kind === 'metadata') throw needsSourceError(unit.name);
  const { action, examples } = unit.options;
  if (action === 'test') return testUnit(unit, session.reporterFor(unit), session);
  if (action === 'scrape-examples' && examples.outputPath !== undefined)
    return writeCalls(unit, examples.outputPath, session);
  analyze(unit, session);
}

async function testMarkdown(options: Options, session: Session): Promise<void> {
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
