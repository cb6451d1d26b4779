// Renders Markdown that belongs to no crate: standalone pages, and the content added to every page.
import { basename, extname, join } from 'node:path';
import { UsageError } from '../../../../platform/errors.js';
import { html, raw, type Html } from '../../../markup/index.js';
import type { SiteOptions } from '../context/options.js';
import type { Section } from '../../../markdown/contents.js';
import { IdMap } from '../../../markdown/id-map.js';
import { docSections, renderDocs, standaloneDocs } from '../../../markdown/index.js';
import type { Options, RenderFlags } from '../../../options/options.js';
import type { EmitContext } from '../../interface/output-format.js';

const GENERATOR_TAG = html`<meta name="generator" content="docproof">`;

export function isMarkdown(path: string): boolean {
  return /\.(md|markdown)$/i.test(path);
}

export function writeMarkdownPages(options: Options, context: EmitContext): void {
  if (!options.inputs.every(isMarkdown))
    throw new UsageError('give Markdown files and crates in separate runs');
  for (const input of options.inputs) {
    const page = markdownPage(input, options, context);
    const path = join(options.output.directory ?? 'doc', `${basename(input, extname(input))}.html`);
    context.store.write(
      context.files.absolute(path),
      () => page,
      (existing) => existing.includes(GENERATOR_TAG.markup),
    );
  }
}

/** A first line that starts with `# ` or `%` is the title. */
export function markdownPage(path: string, { render: flags }: Options, context: EmitContext): string {
  const text = context.files.text(path);
  const [heading = '', written] = /^(?:# |%)(.*)\n?/.exec(text) ?? [];
  const title = written?.trim() ?? basename(path, extname(path));
  const body = text.slice(heading.length);
  const { inHeader = '', beforeContent = '', afterContent = '' } = surroundingHtml(flags, context);
  const styles = flags.markdownCss.map((url) => html`<link rel="stylesheet" href="${url}">`);
  const sections = flags.markdownNoToc ? [] : docSections(standaloneDocs(body), new IdMap());
  const contents = sections.length > 0 && html`<nav id="TOC">${sectionList(sections)}</nav>`;
  const head = html`<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1.0">${GENERATOR_TAG}<title>${title}</title>${styles}${raw(inHeader)}`;
  const content = html`<h1 class="title">${title}</h1>${contents}${renderMarkdown(body, flags)}`;
  return html`<!DOCTYPE html><html lang="en"><head>${head}</head><body class="rustdoc">${raw(beforeContent)}${content}${raw(afterContent)}</body></html>`
    .markup;
}

/** What the `--html-…` and `--markdown-…-content` flags add to each page. */
export function surroundingHtml(
  flags: RenderFlags,
  { files }: EmitContext,
): Pick<SiteOptions, 'inHeader' | 'beforeContent' | 'afterContent'> {
  const joined = (
    htmlFiles: readonly string[],
    markdownFiles: readonly string[] = [],
  ): string | undefined => {
    const rendered = markdownFiles.map((path) => renderMarkdown(files.text(path), flags).markup);
    return [...htmlFiles.map((path) => files.text(path)), ...rendered].join('\n') || undefined;
  };
  return {
    inHeader: joined(flags.htmlInHeader),
    beforeContent: joined(flags.htmlBeforeContent, flags.markdownBeforeContent),
    afterContent: joined(flags.htmlAfterContent, flags.markdownAfterContent),
  };
}

function renderMarkdown(text: string, flags: RenderFlags): Html {
  const url = flags.markdownPlaygroundUrl ?? flags.playgroundUrl;
  const playground = url === undefined ? undefined : { url };
  const markdown = {
    pageOf: () => undefined,
    rootPath: './',
    ids: new IdMap(),
    edition: 2021,
    playground,
  } as const;
  return renderDocs(standaloneDocs(text), markdown, 1);
}

function sectionList(sections: readonly Section[]): Html {
  const entries = sections.map(
    ({ id, html: text, children }) =>
      html`<li><a href="#${id}">${text}</a>${children.length > 0 && sectionList(children)}</li>`,
  );
  return html`<ul>${entries}</ul>`;
}
