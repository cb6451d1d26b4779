// The settings of a comparison, their defaults, and the views and states that they name.
import { UsageError } from '../../../platform/errors.js';
import type { FrontEnd } from '../../generators/generator.js';
import { didYouMean } from '../../nearest.js';
import type { Shard } from '../../report/shards.js';

export interface DiffSettings {
  /** The report's folder. Without it nothing is written, and shots have regions but no pictures. */
  readonly out?: string;
  /** Pages to leave out, by path within the site, with `*` for any text. */
  readonly ignore?: readonly string[];
  /** `light` by default, and also `dark` for what a changed stylesheet or script may affect. */
  readonly themes?: readonly string[];
  /** Each `WIDTHxHEIGHT`. */
  readonly viewports?: readonly string[];
  /** `search`, `search=QUERY`, `settings`, `tooltip`, or one of your own. */
  readonly states?: readonly (string | State)[];
  /** pixelmatch's threshold, from 0 to 1. The default, 0, sees any change of colour. */
  readonly threshold?: number;
  /** When false, no browser is needed and no screenshots are compared. */
  readonly render?: boolean;
  /** Renders every page that is on both sides, even one that cannot have changed. */
  readonly renderAll?: boolean;
  /** How many changes get pictures. The rest have their text diff. */
  readonly maxRendered?: number;
  /** The folder of approvals, or a `.json` file that lists them. */
  readonly approvals?: string;
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly onProgress?: (done: number, total: number, page: string) => void;
}

/** How a git revision or a package's folder becomes a site. */
export interface BuildSettings {
  readonly generator?: string;
  /** A shell command that writes the site to `{out}` or to `target/doc`. */
  readonly build?: string;
  readonly cargoFlags?: readonly string[];
  readonly docFlags?: readonly string[];
  /** Builds each package as docs.rs would, unless `cargoFlags` names features. True by default. */
  readonly docsRs?: boolean;
  /** For the built-in generator. The default, `builtin`, compiles and runs nothing. */
  readonly frontEnd?: FrontEnd;
}

/** Something that a page shows only after an action. */
export interface State {
  readonly name: string;
  /** By default, the first crate's own page. */
  readonly page?: string;
  readonly search?: string;
  /** The selector of what to click. */
  readonly click?: string;
  /** The selector of what appears. Only this element is compared. */
  readonly shows: string;
}

export interface View {
  readonly theme: string;
  readonly width: number;
  readonly height: number;
}

export const DEFAULT_MAX_RENDERED = 100;
const VIEWPORT_SIDES = { least: 200, most: 4000 };

const STATES: Readonly<Record<string, State>> = {
  search: { name: 'search', search: 'new', shows: '#search' },
  settings: { name: 'settings', click: '.settings-menu > a', shows: '#settings' },
  tooltip: { name: 'tooltip', click: 'a.tooltip', shows: '.tooltip.popover' },
};

/** Throws a `UsageError`, so that a mistake shows before anything is built. */
export function checkSettings(settings: DiffSettings): void {
  const { threshold = 0, jobs = 1, maxRendered = 0 } = settings;
  if (!(threshold >= 0 && threshold <= 1)) throw new UsageError('the threshold must be from 0 to 1');
  if (!Number.isInteger(jobs) || jobs < 1) throw new UsageError('jobs must be a whole number, 1 or more');
  if (!Number.isInteger(maxRendered) || maxRendered < 0)
    throw new UsageError('the number of changes to render must be a whole number, 0 or more');
  if (viewsOf(settings, false).length === 0) throw new UsageError('give at least one theme and one viewport');
  statesOf(settings, false);
}

export function viewsOf({ themes, viewports = ['1280x800'] }: DiffSettings, assetsChanged: boolean): View[] {
  const names = themes ?? (assetsChanged ? ['light', 'dark'] : ['light']);
  return names.flatMap((theme) => viewports.map((viewport) => ({ theme, ...parseViewport(viewport) })));
}

export function statesOf({ states }: DiffSettings, assetsChanged: boolean): State[] {
  return (states ?? (assetsChanged ? Object.keys(STATES) : [])).map((state) => {
    if (typeof state !== 'string') return state;
    const [name = '', query] = state.split(/=(.*)/s);
    const names = Object.keys(STATES);
    const known = names.includes(name) ? STATES[name] : undefined;
    if (known && query === undefined) return known;
    if (known?.search && query) return { ...known, name: state, search: query };
    const advice = didYouMean(state, names) || '; use search, search=QUERY, settings or tooltip';
    throw new UsageError(`there is no state \`${state}\`${advice}`);
  });
}

function parseViewport(text: string): { width: number; height: number } {
  const [width = 0, height = 0] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  const { least, most } = VIEWPORT_SIDES;
  if (Math.min(width, height) >= least && Math.max(width, height) <= most) return { width, height };
  throw new UsageError(`a viewport is WIDTHxHEIGHT, each from ${least} to ${most}, and not ${text}`);
}
