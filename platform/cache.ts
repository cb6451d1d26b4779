// The cache that runs share: a folder of entries, each named by a hash of all that it was computed from.
//
// An entry is the file `entries/KIND-HASH`, where HASH covers the key, this build of docproof, the version of Node and
// `FORMAT`. It holds `FORMAT`, the SHA-256 of its name and payload in hexadecimal, and the payload. Its modification
// time is its last use. An entry appears in one rename and is checked when it is read, so no lock is needed.
import { createHash, randomUUID } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { cacheFolder, cacheLimit } from './cache-settings.js';
import type { Environment } from './environment.js';
import { sha256 } from './hash.js';
import { uninterrupted } from './interrupts.js';
import { lazy } from './lazy.js';
import { packageFile } from './package-files.js';

/** In dist/. It holds a hash of the program and of its data. */
export const BUILD_ID_FILE = 'build-id';

const FORMAT = 'docproof-cache 1\n';
const HEADER_BYTES = FORMAT.length + 64;
/** Nothing else in the folder is ever removed. A kill may leave a temporary file, which ages like an entry. */
const OWN_FILE = /^[a-z-]+-[0-9a-f]{64}(?:\.[0-9a-f-]+\.tmp)?$/;
/** The least that a file takes on a disk. */
const BLOCK_BYTES = 4096;
/** Eviction frees more than it must, so that the next write need not evict again. */
const SHARE_KEPT = 0.9;

/** Everything that a result depends on, as JSON data. Give a large input as its hash. */
export type CacheKey = readonly unknown[];

const buildId = lazy(() => attempt(() => readFileSync(packageFile('dist', BUILD_ID_FILE), 'latin1')));

/** Undefined when the cache is turned off, or when `env` names no folder for it. */
export function openCache(env: Environment): Cache | undefined {
  const folder = cacheFolder(env);
  const build = folder === undefined ? undefined : buildId();
  return folder === undefined || !build ? undefined : new Cache(folder, cacheLimit(env), build);
}

/** No method throws because of the disk: what cannot be read is missing, and what cannot be written is not kept. */
export class Cache {
  private readonly entries: string;
  /** Measured at the first write. What other processes add later is counted at the next eviction. */
  private usedBytes: number | undefined;

  constructor(
    folder: string,
    private readonly limitBytes: number,
    private readonly build: string,
  ) {
    this.entries = join(folder, 'entries');
  }

  /** `kind` says what the entry is, in lower-case letters and hyphens. */
  read(kind: string, key: CacheKey): Buffer | undefined {
    const name = this.nameOf(kind, key);
    const file = join(this.entries, name);
    const stored = attempt(() => (statSync(file).isFile() ? readFileSync(file) : undefined));
    if (!stored) return undefined;
    const payload = stored.subarray(HEADER_BYTES);
    if (stored.toString('latin1', 0, HEADER_BYTES) !== headerOf(name, payload)) return undefined;
    const now = new Date();
    attempt(() => utimesSync(file, now, now));
    return payload;
  }

  write(kind: string, key: CacheKey, payload: Uint8Array): void {
    const size = sizeOnDisk(HEADER_BYTES + payload.length);
    if (size > this.limitBytes * SHARE_KEPT) return;
    const name = this.nameOf(kind, key);
    const temporary = join(this.entries, `${name}.${randomUUID()}.tmp`);
    try {
      // Entries hold the user's source, which may be private.
      mkdirSync(this.entries, { recursive: true, mode: 0o700 });
      this.makeRoomFor(size);
      uninterrupted(() => {
        writeFileSync(temporary, headerOf(name, payload));
        writeFileSync(temporary, payload, { flag: 'a' });
        renameSync(temporary, join(this.entries, name));
      });
    } catch {
      attempt(() => rmSync(temporary, { force: true }));
    }
  }

  /** Only this build of docproof can have written the entry, so it has the type that `writeValue` was given. */
  readValue<Value>(kind: string, key: CacheKey): Value | undefined {
    const payload = this.read(kind, key);
    return payload && attempt((): Value => deserialize(payload));
  }

  /** `value` is whatever `structuredClone` can copy: plain data, maps, sets and byte arrays. */
  writeValue(kind: string, key: CacheKey, value: unknown): void {
    this.write(kind, key, serialize(value));
  }

  private nameOf(kind: string, key: CacheKey): string {
    return `${kind}-${sha256(JSON.stringify([FORMAT, this.build, process.version, process.platform, key]))}`;
  }

  private makeRoomFor(size: number): void {
    if (this.usedBytes === undefined || this.usedBytes + size > this.limitBytes) {
      const files = this.oldestFirst();
      this.usedBytes = files.reduce((sum, file) => sum + file.size, 0);
      const isFull = this.usedBytes + size > this.limitBytes;
      for (const file of isFull ? files : []) {
        if (this.usedBytes + size <= this.limitBytes * SHARE_KEPT) break;
        rmSync(file.path, { force: true });
        this.usedBytes -= file.size;
      }
    }
    this.usedBytes += size;
  }

  private oldestFirst(): { path: string; size: number; usedAt: number }[] {
    return readdirSync(this.entries)
      .filter((name) => OWN_FILE.test(name))
      .flatMap((name) => {
        const path = join(this.entries, name);
        const stats = statSync(path, { throwIfNoEntry: false });
        return stats?.isFile() ? { path, size: sizeOnDisk(stats.size), usedAt: stats.mtimeMs } : [];
      })
      .sort((a, b) => a.usedAt - b.usedAt);
  }
}

function headerOf(name: string, payload: Uint8Array): string {
  return FORMAT + createHash('sha256').update(name).update(payload).digest('hex');
}

function sizeOnDisk(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
