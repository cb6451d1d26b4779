// A thread that documents crates for the main thread: see crate-threads.ts. It plans the same run for itself, because
// libraries cannot be shared between threads.
import { parentPort, workerData } from 'node:worker_threads';
import { FileError, UsageError } from '../../platform/errors.js';
import { FORMATS } from '../formats/index.js';
import { planRun } from '../load/index.js';
import type { Plan } from '../load/plan/unit.js';
import { buffersOf } from '../storage/rendered-changes.js';
import { threadFindings } from './build-record.js';
import { readCommandLine } from './command-line.js';
import { CrateRecorder } from './crate-recorder.js';
import { TaskQueue, type ThreadMessage, type ThreadRequest } from './crate-threads.js';
import { Session } from './session.js';

async function documentCrates({ args, cwd, env, tasks, counters }: ThreadRequest): Promise<ThreadMessage> {
  const session = new Session({ cwd, env });
  const planned = await prepare(args, session);
  // When a manifest has changed since the main thread read it, that thread documents every crate.
  if (!planned || tasks.some(({ index, name }) => planned.plan.units[index]?.name !== name))
    return { kind: 'done' };

  const { plan, recorder } = planned;
  const queue = new TaskQueue(tasks, counters);
  for (let task = queue.take(); task; task = queue.take()) {
    const unit = plan.units[task.index];
    if (unit?.kind !== 'library') throw new Error(`${task.name} is not a library`);
    const crate = await recorder.recordRendered(unit, task.wantsInputs);
    queue.noteSent(crate.changes);
    parentPort?.postMessage({ kind: 'crate', task, crate } satisfies ThreadMessage, buffersOf(crate.changes));
    queue.waitForRoom();
  }
  return { kind: 'done', findings: threadFindings(plan, session.crates) };
}

async function prepare(
  args: readonly string[],
  session: Session,
): Promise<{ plan: Plan; recorder: CrateRecorder } | undefined> {
  try {
    const request = readCommandLine(args, session);
    if (!request) return undefined;
    const plan = await planRun(request);
    return { plan, recorder: new CrateRecorder(plan, await FORMATS[plan.options.output.format](), session) };
  } catch (error) {
    if (error instanceof UsageError || error instanceof FileError) return undefined;
    throw error;
  }
}

void documentCrates(workerData).then((message) => parentPort?.postMessage(message));
