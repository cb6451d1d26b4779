// The HTML format: a site like rustdoc's, which several runs may share.
import type { Metadata } from '../../load/metadata/index.js';
import type { Plan } from '../../load/plan/unit.js';
import type { RenderFlags } from '../../options/options.js';
import { type OutputFormat, outputFolder } from '../interface/output-format.js';
import { checkEditLinkFormat } from './context/edit-link.js';
import { readThemeOptions } from './site/theme-options.js';
import { markdownPage } from './site/markdown-page.js';
import type { RenderJob, ThemeOptions } from './site/render-job.js';
import { SiteWriter } from './site/site-writer.js';

export const emitHtml: OutputFormat = (plan, context) => {
  const { files, store } = context;
  const { output, render } = plan.options;
  const { otherCrates = [] } = plan;
  const isPartOfSite = otherCrates.length > 0 && plan.units.length > 0;
  if (render.editLinkFormat !== undefined) checkEditLinkFormat(render.editLinkFormat);
  const folder = outputFolder(plan, context);
  const look = readThemeOptions(render, context);
  const html =
    render.indexPage === undefined ? undefined : markdownPage(render.indexPage, plan.options, context);
  const writer = new SiteWriter(store, {
    ...output,
    folder,
    partsOutDir: output.partsOutDir === undefined ? undefined : files.absolute(output.partsOutDir),
    includePartsDirs: output.includePartsDirs.map((path) => files.absolute(path)),
    planned: new Set([...plan.units.map((unit) => unit.name), ...otherCrates]),
    look,
    index: render.enableIndexPage ? { html } : undefined,
  });
  // Each package has its own docs.rs flags, such as `--html-in-header`.
  const docsRsUnits = plan.units.filter(
    (unit) => unit.kind === 'library' && unit.docsRs && unit.options.render !== render,
  );
  const ownSettings = new Map(
    docsRsUnits.map(({ name, options }) => [
      name,
      { render: options.render, look: readThemeOptions(options.render, context) },
    ]),
  );
  const writesPages = output.emit.invocationFiles;
  if (writesPages) store.prepare?.();
  return {
    add: ({ metadata }) => {
      const settings = ownSettings.get(metadata.crate.name) ?? { render, look };
      return writer.add(renderJob(metadata, settings.render, settings.look), metadata.neighbours);
    },
    finish: isPartOfSite ? undefined : () => writer.finish(),
    // Finalizing drops the stored parts that this writer did not make, and included parts would replace them.
    takesCratesApart: writesPages && output.merge !== 'finalize' && output.includePartsDirs.length === 0,
    settings: [look, ...ownSettings.values()],
    site: writesPages ? folder : undefined,
    startPage: writesPages ? startPage(plan) : undefined,
  };
};

function startPage({ options, units }: Plan): string | undefined {
  if (options.render.enableIndexPage && options.output.merge !== 'none') return 'index.html';
  const primary = units.findLast((unit) => unit.primary);
  return primary && `${primary.name}/index.html`;
}

function renderJob(metadata: Metadata, render: RenderFlags, look: ThemeOptions): RenderJob {
  const pages: RenderJob['pages'] = {
    externHtmlRootUrls: render.externHtmlRootUrls,
    externHtmlRootTakesPrecedence: render.externHtmlRootTakesPrecedence,
    playgroundUrl: render.playgroundUrl,
    noSource: render.noSource,
    sortModulesByAppearance: render.sortModulesByAppearance,
    redirectMap: render.generateRedirectMap,
    editLinkFormat: render.editLinkFormat,
    documentPrivate: metadata.documentPrivate,
    documentHidden: metadata.documentHidden,
  };
  return { crate: metadata.crate, look, pages };
}
