// Loads the generator that `--generator` names.
import type { FlagSpellings } from './flag-spellings.js';
import type { Generator } from './generator.js';

/** `builtin`, `rustdoc`, or any command that takes rustdoc's flags. A missing one is a `UsageError`. */
export async function loadGenerator(name: string, spellings?: FlagSpellings): Promise<Generator> {
  if (name === 'builtin') return (await import('./builtin.js')).builtinGenerator;
  return (await import('./command.js')).commandGenerator(name, spellings);
}

/** Starts the generator once, to learn how it spells the flags that rustdoc has renamed. */
export async function spellingsOf(name: string): Promise<FlagSpellings> {
  return (await import('./command.js')).askSpellings(name);
}

/** Throws the `UsageError` of `loadGenerator`, without the cost of loading the built-in generator. */
export async function requireGenerator(name: string): Promise<void> {
  if (name !== 'builtin') await loadGenerator(name);
}
