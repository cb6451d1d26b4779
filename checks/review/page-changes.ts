// Turns what the comparison found into changes to review, and plans the rendering that each needs.
import { groupBy } from '../../platform/grouping.js';
import { shortHash } from '../../platform/hash.js';
import { isRedirect } from '../redirect-page.js';
import { type DiffLine, diffLines } from '../report/text-diff.js';
import { affectedLayouts, familyOf, layoutsOf } from './compare/layouts.js';
import { diffMarkup, type MarkupDiff } from './compare/markup-diff.js';
import { withoutNoise } from './compare/noise.js';
import { pageText } from './compare/page-text.js';
import { comparableHtml, type ComparedPage, type EditedPage } from './compare/pages.js';
import { isSourcePage, type Side, type Sides } from './compare/side.js';
import type { Camera, Exposure, Request } from './pixels/renderer.js';
import type { Change, Subject } from './model/result.js';
import { DEFAULT_MAX_RENDERED, type DiffSettings, viewsOf } from './model/settings.js';

/** A share of the work. The list of tasks is the same on every machine, so shards can deal it out. */
export interface Task {
  /** Tells it from every other task, and from itself on other content. */
  readonly key: string;
  readonly page: string;
  run(): Promise<Change[]>;
}

export interface Workbench {
  readonly sides: Sides;
  readonly settings: DiffSettings;
  /** None when nothing is to be rendered. */
  readonly camera: Camera | undefined;
  readonly save: Request['save'];
}

interface DiffedPage extends EditedPage, Subject {
  readonly group: string;
}

/** A page with more HTML than this is tens of screens high, and each screen takes time. */
const LONG_PAGE_CHARACTERS = 80_000;
const MAX_SHOWN_ASSETS = 5;

/** One task for each distinct edit. Only the first page that has it is rendered. */
export function editTasks(pages: readonly EditedPage[], bench: Workbench): Task[] {
  const diffed = pages.map((page) => diffPage(page, bench.sides));
  const rank = ({ path, status }: EditedPage): number =>
    isSourcePage(path) ? 2 : Number(status !== 'changed');
  const groups = groupBy(
    diffed.toSorted((a, b) => rank(a) - rank(b)),
    ({ group }) => group,
  );
  const limit = bench.settings.maxRendered ?? DEFAULT_MAX_RENDERED;
  return [...groups].flatMap(([id, alike], index) => {
    const [first] = alike;
    if (!first) return [];
    const subjects = alike.map(({ name, fingerprint }) => ({ name, fingerprint }));
    const run = async (): Promise<Change[]> => [
      {
        id,
        kind: 'page',
        title: first.path,
        status: first.status,
        subjects,
        approved: false,
        ...(await showEdit(first, bench, index < limit)),
      },
    ];
    return [{ key: JSON.stringify(subjects), page: first.path, run }];
  });
}

function diffPage(page: EditedPage, sides: Sides): DiffedPage {
  const { path, status, assets } = page;
  const { blocks, edits } = markupOf(sides, path);
  const fingerprint = shortHash(JSON.stringify([status, blocks, assets.digest]));
  // With new styles, the same edit may look different on each kind of page.
  const look = assets.digest === '' ? '' : assets.digest + familyOf(sides.head.text(path));
  const group = shortHash(status === 'changed' ? edits + look : path + fingerprint);
  return { ...page, name: path, fingerprint, group };
}

function markupOf({ base, head }: Sides, path: string): MarkupDiff {
  return diffMarkup(comparableHtml(base, path), comparableHtml(head, path));
}

async function showEdit(
  { path, assets }: EditedPage,
  bench: Workbench,
  mayRender: boolean,
): Promise<Pick<Change, 'diff' | 'shots' | 'note'>> {
  const [before, after] = [comparableHtml(bench.sides.base, path), comparableHtml(bench.sides.head, path)];
  const { blocks } = diffMarkup(before, after);
  const texts = { expected: pageText(before), actual: pageText(after) };
  const hasNewText = texts.expected !== texts.actual;
  const linesOf = (side: 'before' | 'after'): string =>
    blocks.flatMap((block) => block[side].map((piece) => piece.trimEnd())).join('\n');
  const diff = hasNewText
    ? ({ of: 'text', lines: diffLines(texts) } as const)
    : ({ of: 'HTML', lines: diffLines({ expected: linesOf('before'), actual: linesOf('after') }) } as const);
  // Every line number below an edit of the source moves, so a picture would say less than the text does.
  const isPlainText = isRedirect(before) || isRedirect(after) || (isSourcePage(path) && hasNewText);
  if (isPlainText || !bench.camera) return { diff, shots: [] };
  if (!mayRender)
    return {
      diff,
      shots: [],
      note: 'There are too many changes to render them all; --max-rendered raises the limit.',
    };
  const unfold = {
    before: blocks.flatMap(({ ids }) => ids.before),
    after: blocks.flatMap(({ ids }) => ids.after),
  };
  const shorten = assets.digest === '' && after.length > LONG_PAGE_CHARACTERS ? 'fold' : undefined;
  const exposures = await shootViews(
    { page: path, unfold, shorten, save: bench.save },
    bench,
    assets.digest !== '',
  );
  return { diff, ...picturesOf(exposures) };
}

/** One task for each kind of page that loads the same changed files. */
export function assetTasks(pages: readonly ComparedPage[], bench: Workbench): Task[] {
  const { head } = bench.sides;
  const families = groupBy(pages, ({ path, assets }) =>
    bench.settings.renderAll ? path : `${assets.digest} ${familyOf(head.text(path))}`,
  );
  return [...families].flatMap(([key, family]) => {
    const [first] = family;
    const paths = family.map(({ path }) => path);
    return first ? [{ key, page: first.path, run: () => changeByAssets(first, paths, bench) }] : [];
  });
}

async function changeByAssets(
  { assets }: ComparedPage,
  paths: readonly string[],
  bench: Workbench,
): Promise<Change[]> {
  let shown: Exposure[] = [];
  const differs = async (page: string): Promise<boolean> => {
    const request: Request = {
      page,
      shorten: bench.settings.renderAll ? undefined : 'repeats',
      stopEarly: !bench.settings.threshold,
      save: shown.length === 0 ? bench.save : undefined,
    };
    const differing = (await shootViews(request, bench, assets.digest !== '')).filter(showsDifference);
    if (shown.length === 0) shown = differing;
    return differing.length > 0;
  };
  const affected = bench.camera
    ? (
        await affectedLayouts(
          layoutsOf(paths, (path) => bench.sides.head.text(path)),
          differs,
        )
      ).flatMap(({ pages }) => pages)
    : paths;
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
        lines: assets.names.slice(0, MAX_SHOWN_ASSETS).flatMap((name) => assetLines(name, bench.sides)),
      },
      ...picturesOf(shown),
      ...(!bench.camera && {
        note: 'Nothing was rendered, so every page that loads a changed file is listed.',
      }),
    },
  ];
}

/** A minified stylesheet is cut into its rules. */
function assetLines(name: string, { base, head }: Sides): DiffLine[] {
  const rulesOf = (side: Side): string => {
    const path = [...side.files].find((file) => side.nameOf(file) === name);
    return path === undefined ? '' : withoutNoise(side.text(path)).replace(/\}(?=[^\n}])/g, '}\n');
  };
  const lines = name.endsWith('.css') ? diffLines({ expected: rulesOf(base), actual: rulesOf(head) }) : [];
  return [{ sign: '…', parts: [{ text: name, changed: false }] }, ...lines];
}

export async function shootViews(
  request: Request,
  { camera, settings }: Workbench,
  assetsChanged: boolean,
): Promise<Exposure[]> {
  return camera
    ? Promise.all(viewsOf(settings, assetsChanged).map((view) => camera.shoot(request, view)))
    : [];
}

export function showsDifference({ shot, note }: Exposure): boolean {
  return note !== undefined || (shot?.regions.length ?? 0) > 0;
}

export function picturesOf(exposures: readonly Exposure[]): Pick<Change, 'shots' | 'note'> {
  return {
    shots: exposures.flatMap(({ shot }) => shot ?? []),
    note: exposures.find(({ note }) => note)?.note,
  };
}
