// Turns what the comparison found into changes to review, and plans the rendering that each needs.
import { groupBy } from '../../platform/grouping.js';
import { shortHash } from '../../platform/hash.js';
import { memoized } from '../../platform/lazy.js';
import { isRedirect } from '../redirect-page.js';
import { type DiffLine, diffLines } from '../report/text-diff.js';
import type { ExplainedPage } from './causes/explain.js';
import { focusOn } from './causes/focus.js';
import { comparable } from './causes/page-parts.js';
import { affectedLayouts, pageTypeOf, layoutsOf } from './compare/layouts.js';
import { diffMarkup, type MarkupDiff } from './compare/markup-diff.js';
import { isImplList, maskFile } from './compare/noise.js';
import { pageText } from './compare/page-text.js';
import { comparableHtml, type ComparedPage, type EditedPage } from './compare/pages.js';
import { isSourcePage, isStyleScriptOrFont, type Side, type Sides } from './compare/side.js';
import type { Renderer, Screenshot, ScreenshotRequest, Section } from './pixels/renderer.js';
import type { Shortening } from './pixels/shorten.js';
import type { SideName } from './pixels/tab.js';
import type { Change, Subject } from './model/result.js';
import { approvalId } from './approval-files.js';
import { type DiffSettings, viewsOf } from './model/settings.js';

/** A unit of work. The list of tasks is the same on every machine, so shards can split it between them. */
export interface Task {
  /** Unique among the tasks. It changes when the compared content does. */
  readonly key: string;
  readonly page: string;
  run(): Promise<Change[]>;
}

export interface ReviewContext {
  readonly sides: Sides;
  readonly settings: DiffSettings;
  /** Undefined under `--no-render`. */
  readonly renderer: Renderer | undefined;
  readonly save: ScreenshotRequest['save'];
}

export interface DiffedPage extends ExplainedPage, Subject {
  readonly group: string;
}

type EditGroup = readonly [DiffedPage, ...DiffedPage[]];

const MAX_SHOWN_ASSETS = 5;
const IMAGE = /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svg|webp)$/i;
const FONT = /\.(?:woff2?|[ot]tf|eot)$/i;
/** The end of a type's page, which is much the same for every type, and would bury the text of one that came or went. */
const BLANKET_IMPLS = /\nBlanket Implementations\nimpl<.*/s;

/** Of the parts of a page that show one cause. */
export const MAX_PICTURED_PARTS = 3;

export const TOO_MANY_CHANGES =
  'There are too many changes to render them all; --max-rendered raises the limit.';

/** The pages that have the same edit, in the order in which they get pictures. */
export function editGroups(pages: readonly DiffedPage[]): EditGroup[] {
  const sorted = pages.toSorted((a, b) => renderingRank(a) - renderingRank(b));
  return [...groupBy(sorted, ({ group }) => group).values()].flatMap(([first, ...others]): EditGroup[] =>
    first ? [[first, ...others]] : [],
  );
}

/** Only the first page that has the edit is rendered. */
export function editTask(pages: EditGroup, context: ReviewContext, mayRender: boolean): Task {
  const [first] = pages;
  const subjects = pages.map(({ name, fingerprint }) => ({ name, fingerprint }));
  const run = async (): Promise<Change[]> => [
    {
      ...approvalOf(first, subjects),
      kind: 'page',
      title: first.path,
      status: first.status,
      approved: false,
      ...(await showEdit(first, context, mayRender)),
    },
  ];
  return { key: JSON.stringify(subjects), page: first.path, run };
}

/** What is approved of a removed page is that it is gone, so the approval holds whichever generator wrote the page. */
function approvalOf(
  { path, status, group }: DiffedPage,
  subjects: readonly Subject[],
): Pick<Change, 'id' | 'subjects' | 'alsoApprovedAs'> {
  const ofHtml = { id: group, subjects };
  if (status !== 'removed') return ofHtml;
  const removal = { name: path, fingerprint: shortHash(status) };
  return { id: approvalId(removal), subjects: [removal], alsoApprovedAs: ofHtml };
}

/** Changed pages get pictures first, then added and removed ones, then source pages. */
function renderingRank({ path, status }: EditedPage): number {
  if (isSourcePage(path)) return 2;
  return status === 'changed' ? 0 : 1;
}

export function diffPage(page: ExplainedPage, sides: Sides): DiffedPage {
  const { path, status, assets } = page;
  const whole = markupOf(sides, path);
  const { blocks } = whole;
  const rest = unexplainedHtml(page);
  const { edits } = rest ? diffMarkup(...rest) : whole;
  const fingerprint = shortHash(JSON.stringify([status, blocks, assets.digest]));
  // With new styles, the same edit may look different on each kind of page.
  const styles = assets.digest === '' ? '' : assets.digest + pageTypeOf(sides.head.text(path));
  const group = shortHash(status === 'changed' ? edits + styles : path + fingerprint);
  return { ...page, name: path, fingerprint, group };
}

/** The two sides of a page without what its causes explain. Undefined when the whole page is to be shown. */
function unexplainedHtml({ causes, rest }: ExplainedPage): [string, string] | undefined {
  if (causes.size === 0 || rest.length === 0) return undefined;
  const htmlOf = (side: 'before' | 'after'): string =>
    rest.map((change) => `<div>${comparable(change[side]?.html ?? '')}</div>`).join('');
  return [htmlOf('before'), htmlOf('after')];
}

function markupOf({ base, head }: Sides, path: string): MarkupDiff {
  return diffMarkup(comparableHtml(base, path), comparableHtml(head, path));
}

async function showEdit(
  page: ExplainedPage,
  context: ReviewContext,
  mayRender: boolean,
): Promise<Pick<Change, 'diff' | 'shots' | 'note' | 'isRedirect'>> {
  const { path } = page;
  const [before, after] = [
    comparableHtml(context.sides.base, path),
    comparableHtml(context.sides.head, path),
  ];
  const rest = unexplainedHtml(page);
  const { blocks } = diffMarkup(before, after);
  const textOf = (html: string): string =>
    page.status === 'changed' ? pageText(html) : pageText(html).replace(BLANKET_IMPLS, '');
  const texts = { expected: textOf(rest?.[0] ?? before), actual: textOf(rest?.[1] ?? after) };
  const shownBlocks = rest ? diffMarkup(...rest).blocks : blocks;
  const hasNewText = texts.expected !== texts.actual;
  const linesOf = (side: 'before' | 'after'): string =>
    shownBlocks.flatMap((block) => block[side].map((piece) => piece.trimEnd())).join('\n');
  const diff = hasNewText
    ? ({ of: 'text', lines: diffLines(texts) } as const)
    : ({ of: 'HTML', lines: diffLines({ expected: linesOf('before'), actual: linesOf('after') }) } as const);
  if ([before, after].every((html) => html === '' || isRedirect(html)) && before + after !== '')
    return { diff, shots: [], isRedirect: true };
  // Every line number below an edit of the source moves, so a picture would say less than the text does.
  const isPlainText = isRedirect(before) || isRedirect(after) || (isSourcePage(path) && hasNewText);
  if (isPlainText || !context.renderer) return { diff, shots: [] };
  if (!mayRender)
    return {
      diff,
      shots: [],
      note: TOO_MANY_CHANGES,
    };
  return { diff, ...picturesOf(await screenshotEdit(page, blocks, context)) };
}

async function screenshotEdit(
  page: ExplainedPage,
  blocks: MarkupDiff['blocks'],
  context: ReviewContext,
): Promise<Screenshot[]> {
  const { path, assets, causes, rest } = page;
  const isRestyled = assets.digest !== '';
  const focus = causes.size > 0 ? focusOn(rest) : undefined;
  if (focus) return (await screenshotSections(path, [focus], context, isRestyled)).flat();
  const idsOf = (side: SideName): string[] => blocks.flatMap(({ ids }) => ids[side]);
  // The first parts of each cause stay in, so that the picture does not call a changed page the same.
  const explained = [...causes.values()].flatMap((parts) => parts.slice(MAX_PICTURED_PARTS));
  const explainedIdsOf = (side: SideName): string[] => explained.flatMap((change) => change[side]?.id ?? []);
  const shortening: Shortening = {
    samples: isRestyled && hasChangedFiles(context.sides).images ? 'always' : 'if-restyled',
    // A page without new styles is a change of its own for another reason, such as the order of these parts.
    picturedElsewhere: isRestyled
      ? { before: explainedIdsOf('before'), after: explainedIdsOf('after') }
      : undefined,
  };
  const request: ScreenshotRequest = {
    page: path,
    unfold: { before: idsOf('before'), after: idsOf('after') },
    shorten: isRestyled && hasChangedFiles(context.sides).fonts ? undefined : shortening,
    revealsMedia: isRestyled,
    defersMembers: true,
    save: context.save,
  };
  return screenshotViews(request, context, isRestyled);
}

/** A stylesheet may load these, and then the same rule gives other pixels. A changed glyph may be in any member. */
const hasChangedFiles = memoized(({ base, head }: Sides) => {
  const differs = (pattern: RegExp): boolean => {
    const [before, after] = [base, head].map((side) =>
      [...side.files]
        .filter((path) => pattern.test(path))
        .map((path) => `${side.nameOf(path)} ${side.digest(path)}`)
        .sort()
        .join(),
    );
    return before !== after;
  };
  return { fonts: differs(FONT), images: differs(IMAGE) };
});

/** One task for each kind of page that loads the same changed files. */
export function assetTasks(pages: readonly ComparedPage[], context: ReviewContext): Task[] {
  const { head } = context.sides;
  const groups = groupBy(pages, ({ path, assets }) =>
    context.settings.renderAll ? path : `${assets.digest} ${pageTypeOf(head.text(path))}`,
  );
  return [...groups].flatMap(([key, group]) => {
    const [first] = group;
    const paths = group.map(({ path }) => path);
    return first ? [{ key, page: first.path, run: () => changeByAssets(first, paths, context) }] : [];
  });
}

async function changeByAssets(
  { path, assets }: ComparedPage,
  paths: readonly string[],
  context: ReviewContext,
): Promise<Change[]> {
  const showsChangedContent = !assets.names.every(isStyleScriptOrFont);
  // An image may be anywhere. A list of impls adds blocks, which are compared one by one.
  const isComparedWhole =
    context.settings.renderAll ||
    !assets.names.every((name) => isStyleScriptOrFont(name) || isImplList(name));
  let shown: Screenshot[] = [];
  const differs = async (page: string): Promise<boolean> => {
    const request: ScreenshotRequest = {
      page,
      shorten: isComparedWhole ? undefined : { samples: 'always' },
      revealsMedia: showsChangedContent,
      stopEarly: !context.settings.threshold,
      save: shown.length === 0 ? context.save : undefined,
    };
    const differing = (await screenshotViews(request, context, assets.digest !== '')).filter(showsDifference);
    if (shown.length === 0) shown = differing;
    return differing.length > 0;
  };
  let affected = paths;
  if (showsChangedContent) {
    // Every page has changed whatever its pixels say, so one is rendered only to explain how.
    await differs(path);
  } else if (context.renderer) {
    const layouts = layoutsOf(paths, (page) => context.sides.head.text(page));
    affected = (await affectedLayouts(layouts, differs)).flatMap(({ pages }) => pages);
  }
  if (affected.length === 0) return [];
  return [
    {
      id: shortHash(`assets ${assets.digest}`),
      kind: 'assets',
      title: assets.names.join(', ') || 'Pages that do not render the same twice',
      status: 'changed',
      subjects: affected.map((name) => ({ name, fingerprint: shortHash(assets.digest) })),
      approved: false,
      diff: {
        of: 'files',
        lines: assets.names.slice(0, MAX_SHOWN_ASSETS).flatMap((name) => assetLines(name, context.sides)),
      },
      ...picturesOf(shown),
      ...(!context.renderer &&
        !showsChangedContent && {
          note: 'Nothing was rendered, so every page that loads a changed file is listed.',
        }),
    },
  ];
}

/** The diff of one asset. A minified stylesheet is split into one rule on each line first. */
function assetLines(name: string, { base, head }: Sides): DiffLine[] {
  const rulesOf = (side: Side): string => {
    const path = [...side.files].find((file) => side.nameOf(file) === name);
    return path === undefined ? '' : maskFile(path, side.text(path)).replace(/\}(?=[^\n}])/g, '}\n');
  };
  const lines = name.endsWith('.css') ? diffLines({ expected: rulesOf(base), actual: rulesOf(head) }) : [];
  return [{ sign: '…', parts: [{ text: name, changed: false }] }, ...lines];
}

export async function screenshotViews(
  request: ScreenshotRequest,
  { renderer, settings }: ReviewContext,
  assetsChanged: boolean,
): Promise<Screenshot[]> {
  return renderer
    ? Promise.all(viewsOf(settings, assetsChanged).map((view) => renderer.screenshot(request, view)))
    : [];
}

/** For each section of the page, its screenshot in each view. */
export async function screenshotSections(
  page: string,
  sections: readonly Section[],
  { renderer, settings, save }: ReviewContext,
  assetsChanged: boolean,
): Promise<Screenshot[][]> {
  if (!renderer || sections.length === 0) return [];
  const byView = await Promise.all(
    viewsOf(settings, assetsChanged).map((view) =>
      renderer.screenshotSections({ page, sections, save }, view),
    ),
  );
  return sections.map((_, at) => byView.flatMap((screenshots) => screenshots[at] ?? []));
}

export function showsDifference({ shot, note }: Screenshot): boolean {
  return note !== undefined || (shot?.regions.length ?? 0) > 0;
}

export function picturesOf(screenshots: readonly Screenshot[]): Pick<Change, 'shots' | 'note'> {
  return {
    shots: screenshots.flatMap(({ shot }) => shot ?? []),
    note: screenshots.find(({ note }) => note)?.note,
  };
}
