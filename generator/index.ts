// The generator, run as rustdoc is run: arguments in, an exit code out. It loads, analyzes and emits each crate.
import { FileError, UsageError } from '../platform/errors.js';
import { runCrateAction, runStandaloneAction } from './driver/actions.js';
import { readCommandLine } from './driver/command-line.js';
import { writeDepInfo } from './driver/dep-info.js';
import { documentCrates } from './driver/document-crates.js';
import type { RunHost, RunResult } from './driver/host.js';
import { Session } from './driver/session.js';
import { FORMATS } from './formats/index.js';
import type { Emitter } from './formats/interface/output-format.js';
import { planRun } from './load/index.js';

/** Bad input and wrong use are reported in the result. Only a bug throws. */
export async function runRustdoc(args: readonly string[], host: RunHost): Promise<RunResult> {
  const session = new Session(host);
  try {
    return session.finish(await run(args, session));
  } catch (error) {
    if (error instanceof UsageError || error instanceof FileError) return session.fail(error);
    throw error;
  }
}

async function run(args: readonly string[], session: Session): Promise<Emitter | undefined> {
  const request = readCommandLine(args, session);
  if (!request || (await runStandaloneAction(request.options, session))) return undefined;

  const plan = await planRun(request);
  if (plan.options.action !== 'document') {
    for (const unit of plan.units) await runCrateAction(unit, session);
    return undefined;
  }

  const format = await FORMATS[plan.options.output.format]();
  const emitter = await documentCrates(plan, format, session, args);
  await emitter.finish?.();
  plan.saveToCache?.();
  if (!plan.options.document.showCoverage) writeDepInfo(plan, session);
  return emitter;
}
