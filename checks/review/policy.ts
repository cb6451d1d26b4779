// Decides which findings of a report fail the run under `--fail-on`, and says what to do about each.
import { isAbsolute } from 'node:path';
import picocolors from 'picocolors';
import { UsageError } from '../../platform/errors.js';
import { groupBy } from '../../platform/grouping.js';
import type { ApiEntry, VersionVerdict } from '../api/model/entry.js';
import { problemCauses } from '../links/report.js';
import { judgeVersion } from '../api/version.js';
import { didYouMean } from '../nearest.js';
import { followingChange } from './approvals.js';
import { itemPathOf } from './causes/entry-index.js';
import { apiChangeName } from './findings/api-entries.js';
import { urlText } from './findings/broken-urls.js';
import { browserChangeName } from './findings/browser-problems.js';
import type { ItemChange } from './findings/items.js';
import type { Category, Location, SourceLocator } from './findings/kind.js';
import { ALL_NEW_PROBLEMS, problemChangeName } from './findings/new-problems.js';
import { findingsByChange } from './model/change-findings.js';
import { byImportance, CATEGORIES, type Gate, type GateEntry, judged } from './model/gate.js';
import type { Change, DiffReport } from './model/result.js';
import { crateOfPage, urlsThatBreak } from './breaking-urls.js';
import { type ChangeFinding, entryOfBrowserProblem, entryOfProblem } from './problem-entries.js';

export const DEFAULT_CI_POLICY: readonly Category[] = ['breaking', 'problems', 'unchecked'];

/** Turns a place in one side's source into a line of the branch. */
export interface BranchLines {
  readonly ofHead: (location: Location) => Promise<Location | undefined>;
  readonly ofBase: (location: Location) => Promise<Location | undefined>;
  readonly locateSource: SourceLocator;
}

/** For sides that are not revisions of one repository. */
export const UNCHANGED_LINES: BranchLines = {
  ofHead: (location) => Promise.resolve(location),
  ofBase: (location) => Promise.resolve(location),
  locateSource: () => undefined,
};

export interface GateRequest {
  readonly failOn: readonly Category[];
  readonly lines: BranchLines;
  readonly checked?: readonly string[];
  readonly leftOut?: readonly string[];
}

const NO_COLORS = picocolors.createColors(false);
const UNDO = 'Undo it if it is not meant.';
/** Finding a line costs a call of git for each file, and no report shows this many. */
const MAX_LOCATED = 200;

/** Each word is a category or `any`, or several with commas between. `origin` names the flag or setting. */
export function parsePolicy(words: readonly string[], origin: string): Category[] {
  const names = words.flatMap((word) => word.split(/[\s,]+/)).filter(Boolean);
  const known = [...CATEGORIES, 'any'];
  const unknown = names.length === 0 ? '' : names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new UsageError(
      `${origin} takes any of ${known.join(', ')}, and not \`${unknown}\`${didYouMean(unknown, known)}`,
    );
  return CATEGORIES.filter((category) => names.includes(category) || names.includes('any'));
}

export async function withGate(report: DiffReport, request: GateRequest): Promise<DiffReport> {
  return { ...report, gate: await gateOf(report, request) };
}

export async function gateOf(report: DiffReport, request: GateRequest): Promise<Gate> {
  const { failOn, lines, checked = [], leftOut = [] } = request;
  const findingsOf = changeFindings(report, lines.locateSource);
  const follower = followingChange(report);
  const found = report.changes
    .filter((change) => change !== follower)
    .flatMap((change) =>
      findingsOf(change).map((finding) => ({
        ...finding,
        id: change.subjects.length > 0 ? change.id : undefined,
      })),
    )
    .filter(({ category }) => category === 'failure' || failOn.some((name) => name === category));
  // `any` asks for a review of every change, whatever the version says.
  const versionDecides = failOn.length < CATEGORIES.length;
  const entries: GateEntry[] = [];
  for (const { isAllowed, inBase, location, ...entry } of [...fixtureFindings(report), ...found]) {
    const inBranch =
      location && entries.length < MAX_LOCATED
        ? await (inBase ? lines.ofBase(location) : lines.ofHead(location))
        : undefined;
    entries.push({
      ...entry,
      status: isAllowed && versionDecides ? 'allowed' : 'blocking',
      location: inBranch,
    });
  }
  return judged({ passed: false, failOn, entries: byImportance(entries), checked, leftOut }, report.changes);
}

function fixtureFindings({ fixtures = [] }: DiffReport): ChangeFinding[] {
  return fixtures.map(({ file, line, message, rerun }) => ({
    category: 'fixtures',
    title: file,
    message,
    advice: `Mend the docs or the fixture${rerun === undefined ? '' : `, and check with \`${rerun}\``}.`,
    location: { file, line },
  }));
}

/** Indexes the report once. Every change gives at least one finding. */
function changeFindings(
  report: DiffReport,
  locateSource: SourceLocator,
): (change: Change) => ChangeFinding[] {
  const { api, versions = [] } = report;
  const apiByName = groupBy(api ?? [], apiChangeName);
  const browserByName = groupBy(report.browser ?? [], browserChangeName);
  // In a report of release 0.1.0, all new problems are one change.
  const problemsByName = groupBy(report.problems, problemChangeName).set(ALL_NEW_PROBLEMS, [
    ...report.problems,
  ]);
  const uncheckedByName = groupBy(report.unchecked, ({ file }) => `unchecked ${file}`);
  const urlsByPage = groupBy(urlsThatBreak(report), ({ page }) => page);
  const lostItems = report.items.filter(({ status }) => status === 'moved' || status === 'removed');
  // An item's name is its kind and its path, such as `struct shapes::Square`.
  const itemsByOldPath = groupBy(lostItems, ({ status, before = '', item }) =>
    (status === 'moved' ? before : item).split(' ').at(-1),
  );
  const sectionsOf = findingsByChange(report);

  const ofUrls = ({ subjects }: Change): ChangeFinding[] =>
    subjects
      .flatMap(({ name }) => urlsByPage.get(name) ?? [])
      .map((url) => ({
        category: 'breaking',
        title: urlText(url),
        message: 'This URL no longer works.',
        ...placeOfItem(itemsByOldPath.get(itemPathOf(url.page) ?? url.page)?.[0], locateSource),
        ...versionRule(
          [crateOfPage(url.page)],
          versions,
          'Restore the page (`#[doc(inline)]` on a re-export gives it one)',
        ),
      }));

  // Where the APIs were compared, the items that were read from pages decide nothing.
  const isLeftToOthers = (name: string): boolean =>
    name === 'broken' || (name === 'items' && api !== undefined);
  const ofSections = (change: Change): ChangeFinding[] =>
    sectionsOf(change)
      .filter(({ name }) => !isLeftToOthers(name))
      .flatMap(({ findings }) => findings)
      .map((finding) => ({
        category: finding.category,
        title: change.title,
        message: finding.terminal(NO_COLORS).replace(/\s+/g, ' '),
        advice: ADVICE[finding.category],
        location: finding.location(locateSource),
      }));

  const ofOwnFindings = (change: Change): ChangeFinding[] => {
    switch (change.kind) {
      case 'failure':
      case 'shard':
        return [failureFinding(change)];
      case 'api':
        return (apiByName.get(change.title) ?? []).map((entry) => apiFinding(entry, versions));
      case 'problems':
        return problemCauses(problemsByName.get(change.title) ?? []).map(entryOfProblem);
      case 'browser':
        return (browserByName.get(change.title) ?? []).slice(0, 1).map(entryOfBrowserProblem);
      case 'unchecked':
        return (uncheckedByName.get(change.title) ?? []).map(({ file, line = 1, reason }) => ({
          category: 'unchecked',
          title: file,
          message: reason,
          advice: ADVICE.unchecked,
          location: { file, line },
        }));
      default:
        return [];
    }
  };

  return (change) => {
    const own = ofOwnFindings(change);
    const findings = own.length > 0 ? own : ofSections(change);
    return [...ofUrls(change), ...(findings.length > 0 ? findings : [plainFinding(change)])];
  };
}

const ADVICE: Readonly<Record<Category, string>> = {
  breaking: UNDO,
  problems: 'Mend it.',
  unchecked: 'Check what it does to the docs yourself.',
  compatible: UNDO,
  docs: UNDO,
  visual: 'Look at its pictures in the report.',
};

function apiFinding(entry: ApiEntry, versions: readonly VersionVerdict[]): ChangeFinding {
  const { impact, title, reason, before, after, crates } = entry;
  return {
    category: impact,
    title,
    message: reason,
    location: after?.source ?? before?.source,
    inBase: after?.source === undefined,
    ...(impact === 'breaking' ? versionRule(crates, versions, 'Undo it') : { advice: UNDO }),
  };
}

function placeOfItem(
  item: ItemChange | undefined,
  locateSource: SourceLocator,
): Pick<ChangeFinding, 'location' | 'inBase'> {
  const file = item?.source && locateSource(item.source.file);
  if (!item?.source || file === undefined) return {};
  return { location: { file, line: item.source.line }, inBase: item.status === 'removed' };
}

/** A breaking change is allowed when every crate that it affects takes a step that Cargo treats as incompatible. */
function versionRule(
  crates: readonly string[],
  versions: readonly VersionVerdict[],
  remedy: string,
): Pick<ChangeFinding, 'advice' | 'isAllowed'> {
  const verdictOf = (name: string): VersionVerdict | undefined =>
    versions.find(({ crate }) => crate === name);
  const lacking = crates.filter((name) => !verdictOf(name)?.allowsBreaking);
  const steps = lacking.flatMap((name) => {
    const { before, after } = verdictOf(name) ?? {};
    const { lowestSufficient } = judgeVersion(name, 'breaking', before, after);
    return lowestSufficient === undefined ? [] : `\`${name}\` to ${lowestSufficient}`;
  });
  const canRaise = steps.length > 0 && steps.length === lacking.length;
  return {
    isAllowed: crates.length > 0 && lacking.length === 0,
    advice: canRaise ? `${remedy}, or raise the version of ${steps.join(' and ')}.` : `${remedy}.`,
  };
}

function failureFinding({ kind, title, note = '' }: Change): ChangeFinding {
  const advice =
    kind === 'shard' ? 'Run that shard again, and merge again.' : 'Mend this error, and run it again.';
  const [, file, line] = /^error.*\n\s*--> (.+):(\d+):\d+$/m.exec(note) ?? [];
  const location = file === undefined || isAbsolute(file) ? undefined : { file, line: Number(line) };
  return { category: 'failure', title, message: note, advice, location };
}

/** A page, a file or a state that differs, where no finding says why. */
function plainFinding({ kind, title, status, diff }: Change): ChangeFinding {
  const category = kind === 'file' || diff?.of === 'text' ? 'docs' : 'visual';
  return { category, title, message: `It was ${status}.`, advice: ADVICE[category] };
}
