// Lets one run at a time change a site. Each run that wants the lock makes a claim file named after its process, and
// has the lock if it then sees no other live claim. A killed run's claim is known at once by its dead process, and a
// busy run keeps its claim without an event loop: locks that rest on timers can do neither.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, fileError } from '../../platform/errors.js';
import { shortHash } from '../../platform/hash.js';

/** For claims whose process we cannot see, and process ids that have been reused. */
const ABANDONED_AFTER_MS = 120_000;
const RENEW_EVERY_MS = 5000;
const CLAIM = /^\.lock-([0-9a-f]{8})-(\d+)-/;

export interface Lock {
  /** Call this now and then during long work. */
  renew(): void;
  release(): void;
}

/** Creates the folder if need be. `onWait` is called once, when the wait has become noticeable. */
export async function lockFolder(folder: string, onWait: () => void = () => undefined): Promise<Lock> {
  const name = `.lock-${machine()}-${process.pid}-${randomUUID()}`;
  const claim = join(folder, name);
  try {
    mkdirSync(folder, { recursive: true });
    for (let attempt = 0; !tryClaim(folder, name); attempt++) {
      if (attempt === 50) onWait();
      await sleep(5 + Math.random() * 50);
    }
  } catch (error) {
    throw fileError(folder, 'write', error);
  }
  let renewed = Date.now();
  return {
    renew() {
      if (Date.now() - renewed < RENEW_EVERY_MS) return;
      renewed = Date.now();
      utimesSync(claim, new Date(), new Date());
    },
    release: () => rmSync(claim, { force: true }),
  };
}

function tryClaim(folder: string, name: string): boolean {
  writeFileSync(join(folder, name), '');
  const rivals = readdirSync(folder).filter((other) => other !== name && CLAIM.test(other));
  const abandoned = rivals.filter((rival) => !isLive(folder, rival));
  for (const rival of abandoned) rmSync(join(folder, rival), { force: true });
  if (abandoned.length === rivals.length) return true;
  rmSync(join(folder, name), { force: true });
  return false;
}

function isLive(folder: string, name: string): boolean {
  const [, host, pid] = CLAIM.exec(name) ?? [];
  if (host === machine() && !isRunning(Number(pid))) return false;
  const stats = statSync(join(folder, name), { throwIfNoEntry: false });
  // A claim that has just gone may be made again under the same name, so it must not be removed.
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
