// Records what documenting a crate reports, so that the session can report it later and in the plan's order.
import { isRecord } from '../../platform/json.js';
import type { LibraryUnit } from '../load/plan/unit.js';
import type { SourceSpan } from '../model/attributes.js';
import type { Blindspot, Diagnostic, InactiveItem, Reporter } from '../model/diagnostics.js';
import type { World } from '../model/world.js';
import type { Session } from './session.js';

type Place = Pick<SourceSpan, 'crate' | 'file'>;
type QuotedSources = Map<string, { readonly path: string; readonly text: string }>;

/** One call to the session or to a crate's reporter, as plain data. */
export type TranscriptEntry =
  | { readonly kind: 'diagnostic'; readonly diagnostic: Diagnostic }
  | { readonly kind: 'blindspot'; readonly blindspot: Blindspot }
  | { readonly kind: 'inactive'; readonly item: InactiveItem }
  | { readonly kind: 'images'; readonly files: readonly string[] }
  | { readonly kind: 'flush'; readonly sources: QuotedSources }
  | { readonly kind: 'warning'; readonly message: string; readonly notes?: readonly string[] }
  | { readonly kind: 'output'; readonly stream: 'stdout' | 'stderr'; readonly text: string }
  | { readonly kind: 'failed' };

/** Its methods stand in for those of `Session`. */
export class Transcript {
  private entries: TranscriptEntry[] = [];

  constructor(private readonly wantsInactive: boolean) {}

  /** Returns the entries since the last call. */
  take(): TranscriptEntry[] {
    const { entries } = this;
    this.entries = [];
    return entries;
  }

  reporterFor(): Reporter {
    return {
      report: (diagnostic) => void this.entries.push({ kind: 'diagnostic', diagnostic }),
      blindspot: (blindspot) => void this.entries.push({ kind: 'blindspot', blindspot }),
      inactive: this.wantsInactive ? (item) => void this.entries.push({ kind: 'inactive', item }) : undefined,
    };
  }

  noteImages(_unit: LibraryUnit, files: readonly string[]): void {
    this.entries.push({ kind: 'images', files });
  }

  /** Copies the sources that the entries point into, because `world` will be gone when they are printed. */
  flush(world: World): void {
    const sources: QuotedSources = new Map();
    const copy = (place: Place, isQuoted: boolean): void => {
      const source = world.library(place.crate)?.source(place.file);
      if (!source || (!isQuoted && sources.has(keyOf(place)))) return;
      sources.set(keyOf(place), { path: source.path, text: isQuoted ? source.text : '' });
    };
    for (const entry of this.entries) {
      if (entry.kind === 'diagnostic') for (const place of placesIn(entry.diagnostic)) copy(place, true);
      if (entry.kind === 'blindspot' && entry.blindspot.span) copy(entry.blindspot.span, false);
    }
    this.entries.push({ kind: 'flush', sources });
  }

  warn(message: string, notes?: readonly string[]): void {
    this.entries.push({ kind: 'warning', message, notes });
  }

  print(stream: 'stdout' | 'stderr', text: string): void {
    this.entries.push({ kind: 'output', stream, text });
  }

  markFailed(): void {
    this.entries.push({ kind: 'failed' });
  }
}

export function replay(entries: readonly TranscriptEntry[], unit: LibraryUnit, session: Session): void {
  const reporter = session.reporterFor(unit);
  for (const entry of entries) {
    switch (entry.kind) {
      case 'diagnostic':
        reporter.report(entry.diagnostic);
        break;
      case 'blindspot':
        reporter.blindspot(entry.blindspot);
        break;
      case 'inactive':
        reporter.inactive?.(entry.item);
        break;
      case 'images':
        session.noteImages(unit, entry.files);
        break;
      case 'flush':
        session.flushWith((span) => entry.sources.get(keyOf(span)));
        break;
      case 'warning':
        session.warn(entry.message, entry.notes);
        break;
      case 'output':
        session.print(entry.stream, entry.text);
        break;
      case 'failed':
        session.markFailed();
    }
  }
}

function keyOf({ crate, file }: Place): string {
  return `${crate} ${file}`;
}

/** Every span at any depth of a diagnostic. */
function placesIn(value: unknown): Place[] {
  if (Array.isArray(value)) return value.flatMap(placesIn);
  if (!isRecord(value)) return [];
  const { crate, file } = value;
  const isSpan = typeof crate === 'string' && typeof file === 'string';
  return isSpan ? [{ crate, file }] : Object.values(value).flatMap(placesIn);
}
