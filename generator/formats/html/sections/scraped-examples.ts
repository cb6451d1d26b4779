// The calls of a function that were found in examples, as excerpts below its docs.
import { append, groupBy } from '../../../../platform/grouping.js';
import { memoized } from '../../../../platform/lazy.js';
import { compareText } from '../../../../platform/order.js';
import { highlightRust } from '../../../markdown/index.js';
import { html, NOTHING, raw, type Html } from '../../../markup/index.js';
import type { DocumentedCrate } from '../../../model/crate.js';
import type { ExampleCall, ExampleFile } from '../../../model/examples.js';
import type { ItemId } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import type { Folder } from '../context/folder.js';
import type { Page } from './page.js';
import { lineFragment } from './provenance.js';

export const EXAMPLES_HELP_PAGE = 'scrape-examples-help.html';

/** After the first excerpt, this many are behind a toggle. The remaining files are only linked. */
const MORE_EXCERPTS = 5;
/** A longer excerpt is cut to a window around its first call. */
const UNCUT_LINES = 11;

/** The site path of an example's source page. Whatever a calls file says, it lies below `src/`. */
export function exampleSourcePath({ crate, file }: ExampleFile): string {
  return ['src', crate, ...file.split(/[\\/]/).filter((part) => !/^\.*$|:/.test(part))].join('/') + '.html';
}

export function scrapedExamples(item: Item, page: Page): Html {
  const { crate } = page.context;
  const [first, ...others] = (crate.examples && examplesByFunction(crate).get(item.id)) ?? [];
  if (!first) return NOTHING;
  const { folder } = page;
  const id = page.ids.derive('scraped-examples');
  folder.relativeUrls++;
  const help = folder.relativeUrl([crate.name], EXAMPLES_HELP_PAGE);
  const heading = html`<h5 id="${id}"><a href="#${id}">Examples found in repository</a><a class="scrape-help" href="${help}">?</a></h5>`;
  return html`<div class="docblock scraped-example-list"><span></span>${heading}${excerpt(first, folder)}${moreExamples(others, folder)}</div>`;
}

/** Each file with only the calls of one function. Programs come before libraries, and short callers before long ones. */
const examplesByFunction = memoized((crate: DocumentedCrate) => {
  const byFunction = new Map<ItemId, ExampleFile[]>();
  for (const file of crate.examples ?? [])
    for (const [target, calls] of groupBy(file.calls, (call) => call.target))
      append(byFunction, target, { ...file, calls });
  const size = ({ calls: [call] }: ExampleFile): number => (call ? call.enclosing[1] - call.enclosing[0] : 0);
  for (const files of byFunction.values())
    files.sort(
      (a, b) =>
        Number(b.isBinary) - Number(a.isBinary) ||
        size(a) - size(b) ||
        compareText(a.displayName, b.displayName),
    );
  return byFunction;
});

function moreExamples(files: readonly ExampleFile[], folder: Folder): Html {
  if (files.length === 0) return NOTHING;
  const excerpts = files.slice(0, MORE_EXCERPTS).map((file) => excerpt(file, folder));
  const links = files
    .slice(MORE_EXCERPTS)
    .map((file) => html`<li>${sourceLink(file.displayName, locationsIn(file, folder)[0]?.url)}</li>`);
  const list =
    links.length > 0 &&
    html`<div class="example-links">Additional examples can be found in:<br><ul>${links}</ul></div>`;
  const summary = html`<summary class="hideme"><span>More examples</span></summary><div class="hide-more">Hide additional examples</div>`;
  const line = html`<div class="toggle-line"><div class="toggle-line-inner"></div></div>`;
  return html`<details class="toggle more-examples-toggle">${summary}<div class="more-scraped-examples">${line}${excerpts}${list}</div></details>`;
}

interface Location {
  readonly line: number;
  readonly endLine: number;
  readonly url: string | undefined;
  readonly title: string;
}

function locationsIn(file: ExampleFile, folder: Folder): Location[] {
  const path = exampleSourcePath(file).split('/');
  const page = folder.context.showsSource
    ? folder.relativeUrl(path.slice(0, -1), path.at(-1) ?? '')
    : undefined;
  let [line, offset] = [1, 0];
  return file.calls.map(({ call: [start, end] }) => {
    line += lineBreaks(file.text.slice(offset, start));
    offset = start;
    const endLine = line + lineBreaks(file.text.slice(start, end));
    const title = endLine > line ? `lines ${line}-${endLine}` : `line ${line}`;
    return { line, endLine, url: page && page + lineFragment(line, endLine), title };
  });
}

function excerpt(file: ExampleFile, folder: Folder): Html {
  const { text, calls } = file;
  const start = text.lastIndexOf('\n', calls[0]?.enclosing[0]) + 1;
  const end = calls.at(-1)?.enclosing[1] ?? start;
  const firstLine = 1 + lineBreaks(text.slice(0, start));
  let lastLine = firstLine;
  const code = highlighted(text, start, end, calls).replace(/\r?\n/g, () => `\n${lineNumber(++lastLine)}`);
  const locations = locationsIn(file, folder);
  const data = JSON.stringify(
    locations.map(({ line, endLine, url = '', title }) => [
      [line - firstLine, endLine - firstLine],
      url,
      title,
    ]),
  );
  const title = html`<div class="scraped-example-title">${file.displayName} (${sourceLink(locations[0]?.title ?? '', locations[0]?.url)})</div>`;
  const block = html`<div class="example-wrap digits-${String(lastLine).length}"><pre class="rust"><code>${raw(lineNumber(firstLine) + code)}</code></pre></div>`;
  return html`<div class="scraped-example${lastLine - firstLine < UNCUT_LINES && ' expanded'}" data-locs="${data}">${title}${block}</div>`;
}

function highlighted(text: string, start: number, end: number, calls: readonly ExampleCall[]): string {
  let [code, offset] = ['', start];
  for (const [index, { name }] of calls.entries()) {
    const className = index === 0 ? 'highlight focus' : 'highlight';
    code += `${highlightRust(text.slice(offset, name[0]))}<span class="${className}">${highlightRust(text.slice(...name))}</span>`;
    offset = name[1];
  }
  return code + highlightRust(text.slice(offset, end));
}

function sourceLink(text: string, url: string | undefined): Html {
  return url === undefined ? html`${text}` : html`<a href="${url}">${text}</a>`;
}

function lineNumber(line: number): string {
  return `<span data-nosnippet>${line}</span>`;
}

function lineBreaks(text: string): number {
  return text.split('\n').length - 1;
}
