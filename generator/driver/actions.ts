// What a run can do besides emitting crates: check or test their docs, scrape their calls, check a theme, or render Markdown files.
import { lintExamples } from '../analysis/passes/lints/index.js';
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

const IGNORED_MAIN =
  'the `main` function of this doctest will not run: statements stand beside it, so the whole example is put inside another `main`';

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
  let errors = 0;
  const counting: Reporter = {
    ...reporter,
    report: (diagnostic) => {
      if (diagnostic.level === 'error') errors++;
      reporter.report(diagnostic);
    },
  };
  const world = new World(open(counting));
  const tests = collectDoctests(world, {
    showWarnings: options.doctest.displayWarnings,
    showPath: (path) => session.files.shown(path).replaceAll('\\', '/'),
  });
  lintExamples({ world, options: options.document, reporter: counting });
  for (const { span } of tests.filter(
    ({ prepared, info }) => prepared.parts?.ignoresMain && !info.flags.has('ignore'),
  ))
    reporter.report({ level: 'warning', message: IGNORED_MAIN, span });
  session.flush(world);
  // As in rustdoc, a crate with errors has no doctests to run. It may still list them.
  if (errors > 0 && !options.doctest.list) return;
  const subject = manifest ? { manifest } : { library: world.local, auxiliary: session.host.crates ?? [] };
  await test({ tests, subject, options }, session);
}

async function test(run: Pick<DoctestRun, 'tests' | 'subject' | 'options'>, session: Session): Promise<void> {
  const { runDoctests } = await import('../doctest/index.js');
  const { cwd, env } = session.host;
  const print = (text: string): void => session.print('stdout', text);
  const printWarnings = (text: string): void => session.print('stderr', text);
  if (!(await runDoctests({ ...run, cwd, env, print, printWarnings }))) session.markFailed();
}
