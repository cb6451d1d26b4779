// Collects a run's diagnostics, and formats them as `--error-format` asks.
import { counted } from '../../platform/plural.js';
import type { Blindspot, Diagnostic, Reporter } from '../model/diagnostics.js';
import { describeBlindspots } from './blindspots.js';
import { humanText, shortText } from './human.js';
import { jsonText } from './json.js';
import { Sources, type SourceLookup } from './sources.js';

export type { SourceLookup } from './sources.js';

export interface LogOptions {
  readonly format: 'human' | 'short' | 'json';
  readonly color: boolean;
  readonly width?: number;
  /** `-Zdeduplicate-diagnostics=no`. By default, an item that is inlined twice reports each diagnostic once. */
  readonly keepDuplicates?: boolean;
}

export class DiagnosticLog implements Reporter {
  errors = 0;
  warnings = 0;
  private pending: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private readonly blindspots: Blindspot[] = [];

  constructor(private readonly options: LogOptions) {}

  report(diagnostic: Diagnostic): void {
    const key = JSON.stringify([diagnostic.message, diagnostic.span]);
    if (this.seen.has(key) && !this.options.keepDuplicates) return;
    this.seen.add(key);
    this.pending.push(diagnostic);
    if (diagnostic.level === 'error') this.errors++;
    else this.warnings++;
  }

  blindspot(blindspot: Blindspot): void {
    this.blindspots.push(blindspot);
  }

  /** The text of everything reported since the last call. `lookup` finds a span's file, to quote it. */
  flush(lookup: SourceLookup): string {
    const sources = new Sources(lookup);
    const text = this.pending.map((diagnostic) => this.format(diagnostic, sources)).join('');
    this.pending = [];
    return text;
  }

  /** What only a compiler could have seen, or `''`. It is a note: it never counts as a warning. */
  blindspotSummary(lookup: SourceLookup): string {
    const sources = new Sources(lookup);
    const summary = describeBlindspots(this.blindspots, sources);
    return summary ? this.format(summary, sources) : '';
  }

  /** The closing count, or `''`. */
  tally(): string {
    const warnings = `${counted(this.warnings, 'warning')} emitted`;
    const errors = `aborting due to ${counted(this.errors, 'previous error')}`;
    const sources = new Sources(() => undefined);
    if (this.errors === 0)
      return this.warnings ? this.format({ level: 'warning', message: warnings }, sources) : '';
    return this.format(
      { level: 'error', message: this.warnings ? `${errors}; ${warnings}` : errors },
      sources,
    );
  }

  private format(message: Message, sources: Sources): string {
    const { format, color, width } = this.options;
    if (format === 'json') return jsonText(message, sources);
    return (format === 'short' ? shortText : humanText)(message, sources, color, width);
  }
}

export type Message = Omit<Diagnostic, 'level'> & { readonly level: Diagnostic['level'] | 'note' | 'help' };
