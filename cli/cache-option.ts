// The flag and the setting that turn the cache off, for each command that uses it.
import { Option } from 'commander';
import type { Project } from '../checks/config/load.js';
import { turnCacheOff } from '../platform/cache-settings.js';

export function cacheOption(): Option {
  return new Option('--no-cache', 'neither read nor write the cache of earlier runs');
}

/** Call this before the command builds anything or starts a thread. */
export function applyCacheOption(flags: { readonly cache?: boolean }, { config }: Project): void {
  const isConfiguredOff = config.boolean('cache') === false;
  if (flags.cache === false || isConfiguredOff) turnCacheOff();
}
