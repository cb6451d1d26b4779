// What `docproof gui` finds, as plain data. `GuiReport` is its JSON report, version 1.

export const AREAS = ['search', 'history', 'settings', 'tooltips', 'script', 'layout', 'contrast'] as const;

export type Area = (typeof AREAS)[number];

export function isArea(name: unknown): name is Area {
  return AREAS.some((area) => area === name);
}

export interface GuiReport {
  readonly version: 1;
  /** These fail the run. */
  readonly problems: readonly GuiProblem[];
  /** The problems that the generator's plain output has too. They fail nothing. */
  readonly upstream: readonly GuiProblem[];
  readonly blocked: readonly BlockedResource[];
  readonly areas: readonly AreaResult[];
  /** The pages that were opened. */
  readonly pages: readonly string[];
  /** What could not be checked, in areas that did run. */
  readonly notes: readonly string[];
  /** How many problems the ignore list left out. */
  readonly ignored: number;
  /** How many problems the baseline lists, or the base site has too. */
  readonly baselined: number;
  /** The ignore entries that match no problem. They fail a whole run, but not a part of one. */
  readonly unusedIgnores: readonly string[];
  readonly seconds: number;
  /** `suite` identifies the whole list of checks. */
  readonly shard?: { readonly index: number; readonly count: number; readonly suite: string };
}

export interface GuiProblem {
  readonly area: Area;
  /** From the site's root. */
  readonly page: string;
  readonly message: string;
  /** Every page on which it was seen, `page` first. */
  readonly pages: readonly string[];
  /** Names the problem within its area, and stays the same when other docs change. */
  readonly id: string;
  /** What was done, in order. */
  readonly steps: readonly string[];
  readonly expected: string;
  readonly actual: string;
  /** An absolute path. */
  readonly screenshot?: string;
  /** An absolute path, for `playwright show-trace`. */
  readonly trace?: string;
}

/** A request to another host, which the browser was not allowed to make. */
export interface BlockedResource {
  readonly url: string;
  /** Playwright's resource type, such as `script`, `stylesheet` or `image`. */
  readonly type: string;
  readonly pages: readonly string[];
  /** The script errors on those pages that its absence explains. They fail nothing. */
  readonly errors: readonly string[];
}

export interface AreaResult {
  readonly area: Area;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** How many checks ran. */
  readonly checks: number;
  readonly skipReason?: string;
}

export function hasFailed({ problems, unusedIgnores, shard }: GuiReport): boolean {
  return problems.length > 0 || (unusedIgnores.length > 0 && shard === undefined);
}
