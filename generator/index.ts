// Runs the generator as rustdoc would be run: from arguments to an exit code.
import packageJson from '../package.json' with { type: 'json' };
import { FileError, UsageError } from '../platform/errors.js';
import { documentUnit, inspectUnit, testMarkdown } from './driver/actions.js';
import type { RunHost, RunResult } from './driver/host.js';
import { planRun } from './load/index.js';
import type { Plan } from './load/plan/unit.js';
import { Arguments, expandArgumentFiles } from './options/arguments.js';
import { usage } from './options/flags.js';
import type { Options } from './options/options.js';
import { parseOptions } from './options/parse.js';
import { Session } from './driver/session.js';
import { isMarkdown, writeMarkdownPages } from './formats/html/site/markdown-page.js';
import { Output } from './formats/html/index.js';
import { checkThemes } from './formats/html/site/themes.js';

/** Bad input and wrong use are told in the result. Only a bug throws. */
export async function runRustdoc(args: readonly string[], host: RunHost): Promise<RunResult> {
  const session = new Session(host);
  try {
    return session.finish(await run(args, session));
  } catch (error) {
    if (error instanceof UsageError || error instanceof FileError) return session.fail(error);
    throw error;
  }
}

/** Gives the output, when a site was written. */
async function run(given: readonly string[], session: Session): Promise<Output | undefined> {
  const args = expandArgumentFiles(given, (path) => session.files.text(path));
  const flags = new Arguments(args);
  if (flags.has('help') || flags.has('version')) {
    session.print('stdout', flags.has('help') ? usage() : `docproof ${packageJson.version}\n`);
    return undefined;
  }
  const options = parseOptions(flags);
  session.configure(options);
  if (options.action === 'check-theme') checkThemes(options.themesToCheck, session);
  else if (options.action === 'document' && options.inputs.some(isMarkdown))
    writeMarkdownPages(options, session);
  else if (options.action === 'test' && options.inputs.some(isMarkdown)) await testMarkdown(options, session);
  else return carryOut(await plan(args, options, session), session);
  return undefined;
}

function plan(args: readonly string[], options: Options, session: Session): Promise<Plan> {
  return planRun({
    options,
    withFlags: (flags) => (flags.length === 0 ? options : parseOptions(new Arguments([...flags, ...args]))),
    crates: session.crates,
    auxiliary: session.host.crates ?? [],
    print: (text) => session.print('stderr', text),
  });
}

async function carryOut(plan: Plan, session: Session): Promise<Output | undefined> {
  if (plan.options.action !== 'document') {
    for (const unit of plan.units) await inspectUnit(unit, session);
    return undefined;
  }
  const output = new Output(plan, session);
  for (const [index, unit] of plan.units.entries()) {
    session.startCrate(unit.name, index, plan.units.length);
    await output.add(documentUnit(unit, session));
  }
  await output.finish();
  return output;
}
