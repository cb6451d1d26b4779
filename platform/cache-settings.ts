// Where the cache is and how large it may grow. Environment variables hold both, so that threads and children inherit them.
import { isAbsolute, join, resolve } from 'node:path';
import type { Environment } from './environment.js';
import { UsageError } from './errors.js';

const BYTES_IN_MEGABYTE = 1024 * 1024;
const DEFAULT_MEGABYTES = 1024;

/** Undefined when the cache is turned off, or when `env` names no home folder. */
export function cacheFolder(env: Environment, platform = process.platform): string | undefined {
  if (env.DOCPROOF_NO_CACHE && env.DOCPROOF_NO_CACHE !== '0') return undefined;
  if (env.DOCPROOF_CACHE_DIR) return resolve(env.DOCPROOF_CACHE_DIR);
  // The XDG specification says to ignore a relative path.
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, 'docproof');
  if (platform === 'win32') return env.LOCALAPPDATA ? join(env.LOCALAPPDATA, 'docproof', 'cache') : undefined;
  return env.HOME
    ? join(env.HOME, platform === 'darwin' ? 'Library/Caches' : '.cache', 'docproof')
    : undefined;
}

/** In bytes. Throws a `UsageError`. */
export function cacheLimit({ DOCPROOF_CACHE_MB: text }: Environment): number {
  const megabytes = text ? Number(text) : DEFAULT_MEGABYTES;
  if (megabytes > 0) return megabytes * BYTES_IN_MEGABYTE;
  throw new UsageError(`DOCPROOF_CACHE_MB must be a number of megabytes above 0, and not \`${text}\``);
}

/** For this process, and for the threads and programs that it starts afterwards. */
export function turnCacheOff(): void {
  process.env.DOCPROOF_NO_CACHE = '1';
}
