// The closing summary of the macros, build scripts, constants and dependencies that the built-in front end could not evaluate.
import type { Blindspot } from '../model/diagnostics.js';
import type { Message } from './index.js';
import type { Sources } from './sources.js';

const HEADINGS: readonly (readonly [Blindspot['kind'], string])[] = [
  ['build-script', 'build scripts that were not run'],
  ['dependency', 'dependencies that were not found'],
  ['function-macro', 'macros that were not expanded'],
  ['attribute-macro', 'attribute macros whose items are shown as written'],
  ['derive', 'derives that were not run'],
  ['constant', 'constants whose values were not computed'],
  ['link', 'links that may point at what these would supply'],
];

const MAX_NAMES = 8;

export function describeBlindspots(blindspots: readonly Blindspot[], sources: Sources): Message | undefined {
  const notes = HEADINGS.flatMap(([kind, heading]) => {
    const names = namesOf(
      blindspots.filter((spot) => spot.kind === kind),
      sources,
    );
    return names ? [{ level: 'note' as const, message: `${heading}: ${names}` }] : [];
  });
  if (notes.length === 0) return undefined;
  return {
    level: 'note',
    message: 'nothing was compiled, so the docs may lack what these would have added',
    notes: [
      ...notes,
      { level: 'help', message: 'for exact docs, run with `--front-end auto` or `--front-end rustc`' },
    ],
  };
}

/** Each name once, with its first place. */
function namesOf(blindspots: readonly Blindspot[], sources: Sources): string {
  const first = new Map<string, Blindspot>();
  for (const spot of blindspots) if (!first.has(spot.name)) first.set(spot.name, spot);
  const shown = [...first.values()]
    .slice(0, MAX_NAMES)
    .map(({ name, span }) => (span ? `\`${name}\` (${sources.of(span).path}:${span.line})` : `\`${name}\``));
  return shown.join(', ') + (first.size > MAX_NAMES ? ` and ${first.size - MAX_NAMES} more` : '');
}
