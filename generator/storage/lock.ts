// A lock that lets one run at a time change a site. A run creates a claim file named after its process id, and holds
// the lock if it then finds no other live claim. Lock libraries rely on timers instead, which causes two problems: a
// killed run blocks others until a timeout, and a run that blocks its event loop while rendering loses its lock.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, fileError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';
import { uninterrupted } from '../../platform/interrupts.js';

/** A timeout is needed for claims from other machines, and for process ids that have been reused. */
const ABANDONED_AFTER_MS = 120_000;
const RENEW_EVERY_MS = 5000;
const CLAIM = /^\.lock-([0-9a-f]{8})-(\d+)-/;

export interface Lock {
  /** Call this periodically during long work, so that the claim does not expire. */
  renew(): void;
  release(): void;
}

/** Creates the folder if it is missing. `onWait` is called once, after about 1.5 seconds of waiting. */
export async function lockFolder(folder: string, onWait: () => void = () => undefined): Promise<Lock> {
  const name = `.lock-${machine()}-${process.pid}-${randomUUID()}`;
  const claim = join(folder, name);
  const remove = (): void => rmSync(claim, { force: true });
  const release = (): void => {
    remove();
    process.off('exit', remove);
  };
  process.once('exit', remove);
  try {
    mkdirSync(folder, { recursive: true });
    for (let attempt = 0; !uninterrupted(() => tryClaim(folder, name)); attempt++) {
      if (attempt === 50) onWait();
      await sleep(5 + Math.random() * 50);
    }
  } catch (error) {
    process.off('exit', remove);
    throw fileError(folder, 'write', error);
  }
  let renewed = Date.now();
  return {
    renew() {
      if (Date.now() - renewed < RENEW_EVERY_MS) return;
      renewed = Date.now();
      utimesSync(claim, new Date(), new Date());
    },
    release,
  };
}

function tryClaim(folder: string, name: string): boolean {
  writeFileSync(join(folder, name), '');
  const otherClaims = readdirSync(folder).filter((other) => other !== name && CLAIM.test(other));
  const abandoned = otherClaims.filter((other) => !isLive(folder, other));
  for (const other of abandoned) rmSync(join(folder, other), { force: true });
  if (abandoned.length === otherClaims.length) return true;
  rmSync(join(folder, name), { force: true });
  return false;
}

function isLive(folder: string, name: string): boolean {
  const [, host, pid] = CLAIM.exec(name) ?? [];
  if (host === machine() && !isRunning(Number(pid))) return false;
  const stats = statSync(join(folder, name), { throwIfNoEntry: false });
  // A claim that has just disappeared may be created again under the same name, so it must not be removed.
  return stats === undefined || Date.now() - stats.mtimeMs < ABANDONED_AFTER_MS;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function machine(): string {
  return shortHash(hostname(), 8);
}
