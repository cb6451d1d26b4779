// Adds crates to a site and merges the files that they share, as --merge, the parts flags and --emit direct.
import { join } from 'node:path';
import { FileError } from '../../../../platform/errors.js';
import { isRecord } from '../../../../platform/json.js';
import { lazy } from '../../../../platform/lazy.js';
import {
  isDocumentedCrate,
  packCrate,
  unpackCrate,
  withoutPrivateDocs,
} from '../../../load/metadata/index.js';
import { StoredFormat } from '../../../storage/stored-format.js';
import type { DocumentedCrate } from '../../../model/crate.js';
import { crateName } from '../../../model/ids.js';
import type { OutputOptions } from '../../../options/options.js';
import { crossCrateGroup, type IndexPage } from './cross-crate.js';
import { PARTS, type CratePart } from './parts.js';
import { CrateRenderer, type RenderJob, type ThemeOptions } from './render-job.js';
import { STATIC_GROUP } from './static-files.js';
import { BOOKKEEPING, type Store, type StoredRecord } from '../../../storage/store.js';

/** Its paths are absolute. */
export interface SiteRequest extends Pick<
  OutputOptions,
  'merge' | 'partsOutDir' | 'includePartsDirs' | 'emit'
> {
  readonly folder: string;
  /** The names of the crates that this run is going to add. */
  readonly planned: ReadonlySet<string>;
  readonly look: ThemeOptions;
  readonly index?: IndexPage;
}

/**
 * A crate that was rendered before one of its local dependencies was in the site, and so could not link to it. It is
 * rendered again when the dependency is added, so the site does not depend on the order of runs.
 */
interface WaitingCrate {
  readonly awaits: readonly string[];
  readonly job: RenderJob;
}

const WAITING = new StoredFormat(
  'docproof-waiting',
  1,
  'record of a waiting crate',
  (stored): stored is Record<string, unknown> & WaitingCrate =>
    Array.isArray(stored.awaits) && isRecord(stored.job) && isDocumentedCrate(stored.job.crate),
);

const INDEX_PAGE = new StoredFormat(
  'docproof-index-page',
  1,
  'record of the index page',
  (stored): stored is Record<string, unknown> & IndexPage =>
    ['string', 'undefined'].includes(typeof stored.html),
);

/** A part, as text and as a value. Each form is computed only when it is needed. */
interface LazyPart {
  readonly text: () => string;
  readonly part: () => CratePart;
}

export class SiteWriter {
  /** The parts that this run included or rendered, by crate name. */
  private readonly parts = new Map<string, LazyPart>();
  /** The crates whose parts this run has saved in the site. Another run may have replaced those since. */
  private readonly saved = new Set<string>();

  /** Included parts are read here, so that a bad one is refused before anything is written. */
  constructor(
    private readonly store: Store,
    private readonly request: SiteRequest,
  ) {
    for (const folder of request.includePartsDirs) {
      const records = store.records(folder);
      if (records.length === 0) {
        throw new FileError(
          folder,
          'no parts here; write them first with --write-doc-meta-dir, or --merge=none --parts-out-dir',
        );
      }
      for (const source of records.map((record) => storedPart(record)))
        this.parts.set(source.part().crate, source);
    }
  }

  /** `neighbours` are the dependencies that may be documented into this site by another run. */
  async add(job: RenderJob, neighbours: readonly string[]): Promise<void> {
    const { folder, emit, merge, partsOutDir } = this.request;
    if (!emit.invocationFiles) return;
    const source = await this.store.locked(folder, () => this.writeCrate(job, neighbours, merge !== 'none'));
    this.parts.set(job.crate.name, source);
    if (partsOutDir !== undefined)
      this.store.write(join(partsOutDir, `${job.crate.name}.json`), source.text, PARTS.wrote);
  }

  async finish(): Promise<void> {
    const { folder, emit, merge } = this.request;
    if (merge === 'none' ? emit.invocationFiles : !emit.staticFiles && !emit.invocationFiles) return;
    await this.store.locked(folder, async () => {
      if (emit.staticFiles) await this.store.replace(folder, STATIC_GROUP);
      if (!emit.invocationFiles) return;
      await this.linkWaitingCrates();
      await this.mergeParts();
    });
  }

  /** The pages, the part and the waiting record change under one lock, so that other runs never see them disagree. */
  private async writeCrate(
    job: RenderJob,
    neighbours: readonly string[],
    isMerged: boolean,
  ): Promise<LazyPart> {
    const { name } = job.crate;
    const expected = (other: string): boolean =>
      this.request.merge === 'none' && neighbours.includes(other) && !isHostedElsewhere(other, job);
    const isHere = (other: string): boolean => this.isInSite(other) || expected(other);
    const cratesInSite = linkableCrates(job.crate).filter((key) => isHere(crateName(key)));
    const renderer = new CrateRenderer({ ...job, pages: { ...job.pages, cratesInSite } });
    await this.store.replace(this.request.folder, renderer.group());

    const part = lazy(() => renderer.part());
    const source = { part, text: lazy(() => PARTS.write(part())) };
    if (isMerged) {
      this.store.writeRecord(this.recordPath('parts', name), source.text);
      this.saved.add(name);
    }

    const awaits = neighbours.filter((other) => !isHere(other));
    const record = this.recordPath('waiting', name);
    if (awaits.length === 0) this.store.remove(record);
    else this.store.writeRecord(record, () => waitingText({ awaits, job }));
    return source;
  }

  private isInSite(crate: string): boolean {
    const { planned, folder } = this.request;
    return planned.has(crate) || this.parts.has(crate) || this.store.hasFolder(join(folder, crate));
  }

  private async linkWaitingCrates(): Promise<void> {
    const merged = new Set(this.records('parts').map(({ name }) => name));
    for (const { name, path, text } of this.records('waiting')) {
      if (this.request.planned.size === 1 && this.request.planned.has(name)) continue;
      const { awaits, job } = WAITING.read(text(), path);
      if (!awaits.some((other) => this.isInSite(other))) continue;
      const isMerged = this.parts.has(name) || (this.request.merge === 'shared' && merged.has(name));
      const source = await this.writeCrate({ ...job, crate: unpackCrate(job.crate) }, awaits, isMerged);
      if (isMerged) this.parts.set(name, source);
    }
  }

  private async mergeParts(): Promise<void> {
    const { folder, merge, look } = this.request;
    const stored = new Map(this.records('parts').map((record) => [record.name, record]));
    const earlier = [...stored.values()].filter(({ name }) => !this.parts.has(name));
    if (merge === 'finalize') for (const { path } of earlier) this.store.remove(path);
    const own = [...this.parts].map(([name, source]) => {
      const record = stored.get(name);
      if (record && this.saved.has(name)) return storedPart(record, source);
      this.store.writeRecord(this.recordPath('parts', name), source.text);
      return source;
    });
    const sources = merge === 'finalize' ? own : [...own, ...earlier.map((record) => storedPart(record))];
    const group = crossCrateGroup({
      parts: () => sources.map((source) => source.part()),
      look: merge === 'finalize' && !hasDefaultSettings(look) ? look : undefined,
      index: this.indexPage(),
      present: this.records('manifest').flatMap(({ name }) => /^crate\.(.*)/.exec(name)?.[1] ?? []),
    });
    await this.store.replace(folder, group);
  }

  /** Once a run has asked for an index page, later runs keep it up to date. */
  private indexPage(): IndexPage | undefined {
    const { index, merge } = this.request;
    const path = this.recordPath('settings', 'index-page');
    if (index) this.store.writeRecord(path, () => INDEX_PAGE.write(index));
    else if (merge === 'finalize') this.store.remove(path);
    const kept = this.records('settings').find((record) => record.path === path);
    return kept && INDEX_PAGE.read(kept.text(), path);
  }

  private records(kind: keyof typeof BOOKKEEPING): StoredRecord[] {
    return this.store.records(join(this.request.folder, BOOKKEEPING[kind]));
  }

  private recordPath(kind: keyof typeof BOOKKEEPING, name: string): string {
    return join(this.request.folder, BOOKKEEPING[kind], `${name}.json`);
  }
}

/** `known` is what this run saved in the record. While the record still holds that, it need not be parsed. */
function storedPart(record: StoredRecord, known?: LazyPart): LazyPart {
  const text = lazy(record.text);
  const read = (): CratePart => (known?.text() === text() ? known.part() : PARTS.read(text(), record.path));
  return { text, part: lazy(read) };
}

function waitingText({ awaits, job }: WaitingCrate): string {
  const crate = job.pages.noSource ? { ...job.crate, sources: [] } : job.crate;
  return WAITING.write({ awaits, job: { ...job, crate: packCrate(crate) } }, withoutPrivateDocs);
}

/** The keys of the crate's dependencies, except a standard library crate whose name, and so folder, a package also has. */
function linkableCrates({ name, externalCrates }: DocumentedCrate): string[] {
  const externals = Object.entries(externalCrates);
  const packages = new Set([name, ...externals.flatMap(([, crate]) => (crate.standard ? [] : crate.name))]);
  return externals.flatMap(([key, crate]) => (crate.standard && packages.has(crate.name) ? [] : key));
}

function isHostedElsewhere(crate: string, job: RenderJob): boolean {
  return /^(\w+:|\/)/.test(job.pages.externHtmlRootUrls?.[crate] ?? '');
}

/** True when it has the default settings. */
function hasDefaultSettings({ options: { channelUrl: _channelUrl, ...flags } }: ThemeOptions): boolean {
  return Object.values(flags).every((value) => value === undefined);
}
