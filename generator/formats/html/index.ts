// Writes what a run was asked for: a site or metadata, and dep-info.
import { join } from 'node:path';
import { checkEditLinkFormat } from './pages/index.js';
import { METADATA, packCrate, withoutPrivateDocs, type Metadata } from '../../load/metadata/index.js';
import type { Plan } from '../../load/plan/unit.js';
import type { Options } from '../../options/options.js';
import type { Session } from '../../driver/session.js';
import { readLook } from './site/look.js';
import { markdownPage } from './site/markdown-page.js';
import type { RenderJob, SiteLook } from './site/render-job.js';
import { SiteWriter } from './site/site-writer.js';

export class Output {
  /** Both are missing when no pages are written. */
  readonly site?: string;
  readonly startPage?: string;
  private readonly folder: string;
  private readonly options: Options;
  private readonly look: SiteLook;
  private readonly writer: SiteWriter;

  /** Reads every file that the flags name, so that a bad one stops the run before anything is written. */
  constructor(
    private readonly plan: Plan,
    private readonly session: Session,
  ) {
    const { files, store } = session;
    const { output, render } = (this.options = plan.options);
    if (render.editLinkFormat !== undefined) checkEditLinkFormat(render.editLinkFormat);
    this.folder = files.absolute(output.directory ?? plan.defaultOutput);
    this.look = readLook(render, session);
    const html =
      render.indexPage === undefined ? undefined : markdownPage(render.indexPage, this.options, session);
    this.writer = new SiteWriter(store, {
      ...output,
      folder: this.folder,
      partsOutDir: output.partsOutDir === undefined ? undefined : files.absolute(output.partsOutDir),
      includePartsDirs: output.includePartsDirs.map((folder) => files.absolute(folder)),
      planned: new Set(plan.units.map((unit) => unit.name)),
      look: this.look,
      index: render.enableIndexPage ? { html } : undefined,
    });
    if (output.metadataOnly || !output.emit.invocationFiles) return;
    store.prepare?.();
    const first = plan.units.findLast((unit) => unit.primary);
    this.site = this.folder;
    this.startPage =
      render.enableIndexPage && output.merge !== 'none' ? 'index.html' : first && `${first.name}/index.html`;
  }

  async add(metadata: Metadata): Promise<void> {
    if (!this.options.output.metadataOnly) return this.writer.add(this.jobFor(metadata), metadata.neighbours);
    const { crate, neighbours, documentPrivate, documentHidden } = metadata;
    const stored = { crate: packCrate(crate), neighbours, documentPrivate, documentHidden };
    this.session.store.write(join(this.folder, `${crate.name}.json`), () =>
      METADATA.write(stored, withoutPrivateDocs),
    );
  }

  async finish(): Promise<void> {
    const { metadataOnly, emit } = this.options.output;
    if (!metadataOnly) await this.writer.finish();
    if (emit.depInfo !== undefined) this.writeDepInfo(emit.depInfo);
  }

  private jobFor({ crate, documentPrivate, documentHidden }: Metadata): RenderJob {
    const { render } = this.options;
    const pages: RenderJob['pages'] = {
      externHtmlRootUrls: render.externHtmlRootUrls,
      externHtmlRootTakesPrecedence: render.externHtmlRootTakesPrecedence,
      playgroundUrl: render.playgroundUrl,
      noSource: render.noSource,
      sortModulesByAppearance: render.sortModulesByAppearance,
      redirectMap: render.generateRedirectMap,
      editLinkFormat: render.editLinkFormat,
      documentPrivate,
      documentHidden,
    };
    return { crate, look: this.look, pages };
  }

  /** A rule for make, and an empty one for each input so that deleting it is no error. `-` is standard output. */
  private writeDepInfo(named: string | true): void {
    const { files, store } = this.session;
    const crate = this.plan.units.findLast((unit) => unit.primary)?.name ?? 'doc';
    const path = named === true ? join(this.folder, `${crate}.d`) : files.absolute(named);
    const inputs = [...files.read].map((file) => escapeForMake(files.shown(file))).sort();
    const text = `${escapeForMake(files.shown(path))}: ${inputs.join(' ')}\n\n${inputs.map((file) => `${file}:\n`).join('')}`;
    if (named === '-') this.session.print('stdout', text);
    else store.write(path, () => text);
  }
}

function escapeForMake(path: string): string {
  return path.replace(/[ #]/g, '\\$&').replaceAll('$', () => '$$');
}
