// What an area gives the runner: checks, each of which can run alone in any tab.
import type { Area } from '../model/report.js';
import type { Session } from './session.js';

export interface Check {
  /** Unique within a run. */
  readonly title: string;
  /** Its faults are recorded in the first, unless it says otherwise. */
  readonly areas: readonly [Area, ...Area[]];
  run(session: Session): Promise<void>;
}

/** An area's checks for one site, or the reason why the site has nothing to try. */
export type AreaPlan = { readonly checks: readonly Check[] } | { readonly skipReason: string };
