// The process groups of the programs that are running. Threads share the table, so that the one that exits can kill them all.
import { getEnvironmentData, setEnvironmentData, threadId } from 'node:worker_threads';

const SHARED_TABLE = 'docproof-process-groups';
/** A program that finds no free row is still ended by its guard, just after this process: see processes.ts. */
const ROWS = 256;

const inherited = getEnvironmentData(SHARED_TABLE);
const table =
  inherited instanceof Int32Array
    ? inherited
    : new Int32Array(new SharedArrayBuffer(2 * ROWS * Int32Array.BYTES_PER_ELEMENT));
setEnvironmentData(SHARED_TABLE, table);

/** A free row has the group 0. */
const groups = table.subarray(0, ROWS);
/** The id of the thread that started each group. */
const owners = table.subarray(ROWS);

// The programs are killed first, so that none writes to a temporary folder while it is removed.
process.prependListener('exit', () => (table === inherited ? killGroupsOf(threadId) : killAllGroups()));

// A terminated thread cannot remove its own rows, and the system may give their ids to other programs.
process.on('worker', (worker) => {
  const owner = worker.threadId;
  worker.once('exit', () => killGroupsOf(owner));
});

/** Returns the function to call when the group's program has ended. It kills whatever that left running. */
export function trackGroup(group: number): () => void {
  const row = groups.findIndex((_, at) => Atomics.compareExchange(groups, at, 0, group) === 0);
  if (row < 0) return () => kill(group);
  Atomics.store(owners, row, threadId);
  return () => release(row, group);
}

export function killAllGroups(): void {
  groups.forEach((group, row) => release(row, group));
}

function killGroupsOf(owner: number): void {
  groups.forEach((group, row) => Atomics.load(owners, row) === owner && release(row, group));
}

function release(row: number, group: number): void {
  if (group === 0 || Atomics.load(groups, row) !== group) return;
  kill(group);
  Atomics.store(owners, row, -1);
  Atomics.compareExchange(groups, row, group, 0);
}

function kill(group: number): void {
  try {
    process.kill(-group, 'SIGKILL');
  } catch {
    // The program left nothing running.
  }
}
