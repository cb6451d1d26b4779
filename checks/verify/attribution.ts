// Traces a problem on a page back to the docs that cause it: their item, their line, and whose docs they are.
import { posix } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { lazy } from '../../platform/lazy.js';
import { percentDecoded } from '../../platform/paths.js';
import { targetFrom } from '../links/batch.js';
import { readAsDeclared } from '../links/declared-encoding.js';
import { isImplScript, markupOf } from '../links/file-scan.js';
import type { Occurrence, Problem } from '../links/problem.js';
import { splitTarget } from '../links/target.js';
import type { Site } from '../site.js';
import { CargoProject } from './cargo-project.js';
import { linkedCrate } from './linked-crate.js';
import { PageOutline, type Place } from './page-outline.js';
import { isRustdocQuirk, isRustdocSite } from './rustdoc-quirks.js';
import { type SourceLine, SourcePages } from './source-pages.js';
import { mentions } from './source-text.js';

/** The docs that contain a problem. Those of another project have an `origin`, and no `line`. */
interface Cause {
  readonly item?: string;
  readonly line?: SourceLine;
  readonly origin?: Problem['origin'];
  /** The link as those docs have it, when the page has rewritten it. */
  readonly written?: string;
}

const LOCAL_SOURCE = /^(?:\.\.\/)*src\/([^#]+)\.html#(\d+)/;
const ALIAS_PAGE = /\/type\.[^/]+\.html$/;
/** rustdoc gives these pages no source link, even in the crate that defines them. */
const PAGE_WITHOUT_SOURCE = /\/(?:primitive|keyword|attribute)\.[^/]+$/;
/** Problems come page by page, so a few outlines are enough: the page's own, and those that its summaries name. */
const MAX_CACHED_OUTLINES = 200;

export class Attribution {
  private readonly sources: SourcePages;
  private readonly outlines = new Map<string, PageOutline>();
  private readonly project: () => CargoProject | undefined;
  private readonly isByRustdoc = lazy(() => isRustdocSite(this.site));
  private readonly cratesWithSource = lazy(() => new Set(this.site.list('src')));

  /** `projectFolders` are where to look for the Cargo project that the site documents. */
  constructor(
    private readonly site: Site,
    projectFolders: readonly string[],
  ) {
    this.sources = new SourcePages(site);
    this.project = lazy(() => CargoProject.find(projectFolders, site.list('')));
  }

  /** Gives `undefined` when the source shows that there is no problem, as with brackets that the author escaped. */
  problemOf(occurrence: Occurrence): Problem | undefined {
    const { offset, ...problem } = occurrence;
    const { kind, page, target, written } = problem;
    if (kind === 'dead-search-entry')
      return { ...problem, origin: this.originOfCrate(crateOf(target)) ?? this.originOfQuirk(problem) };
    if (offset === undefined || written === undefined) return problem;
    const place = this.outlineOf(page).placeAt(offset);
    const itemLine = localSource(place?.sourceUrl);
    const cause: Cause = place?.isInDocs ? this.causeOf(page, place, written) : { line: itemLine };
    if (cause.line && isEscaped(this.sources.textAt(cause.line), written)) return undefined;
    const crate = crateOf(place?.isInDocs && cause.line ? `src/${cause.line.file}` : page);
    const absentCrate = cause.line && this.absentCrateOf(problem, cause.line);
    const origin =
      cause.origin ??
      this.originOfCrate(crate) ??
      (absentCrate === undefined ? this.originOfQuirk(problem, place) : 'rustdoc');
    return {
      ...problem,
      written: cause.written ?? written,
      detail: absentCrate
        ? `the docs of \`${absentCrate}\` are not in this site, so it was not checked`
        : problem.detail,
      item: place?.item,
      source: itemLine && displayLine(itemLine),
      docsOf: cause.item,
      docSource: place?.isInDocs && cause.line ? displayLine(cause.line) : undefined,
      location:
        cause.line && !origin ? this.project()?.locate(cause.line, cause.written ?? written) : undefined,
      origin,
    };
  }

  private causeOf(page: string, place: Place, written: string): Cause {
    const { item, sourceUrl, summaryOf, fieldName } = place;
    if (summaryOf !== undefined) return this.causeOfSummary(page, place, summaryOf, written);
    const crate = crateOf(page);
    const itemLine = localSource(sourceUrl);
    const inOuterDocs = itemLine && this.sources.findInOuterDocs(itemLine, written, fieldName);
    if (inOuterDocs) return { item, line: inOuterDocs };
    const inFile = itemLine && this.sources.findInFile(itemLine, written);
    if (inFile) return { item, line: inFile };
    const onDeclaration = this.sources.findOnDeclaration(crate, written);
    if (onDeclaration) return { item, line: onDeclaration };
    if (itemLine && fieldName !== undefined && ALIAS_PAGE.test(page)) {
      // An alias's page shows the fields and variants of the aliased type, which may be another crate's.
      const line = this.sources.findInCrate(crate, written);
      return line ? { item, line } : { item, origin: 'dependency' };
    }
    if (itemLine) return { item, line: itemLine };
    if (sourceUrl !== undefined) return { item, origin: originOfUrl(sourceUrl) };
    // In a crate that has source pages, only an item from another crate lacks a source link.
    const expectsSource = isImplScript(page)
      ? this.cratesWithSource().size > 0
      : this.cratesWithSource().has(crate);
    return { item, origin: expectsSource && !PAGE_WITHOUT_SOURCE.test(page) ? 'dependency' : undefined };
  }

  /** A module's table and a trait's impls repeat the first paragraph of docs that are on another page. */
  private causeOfSummary(page: string, place: Place, url: string, written: string): Cause {
    const itemLine = localSource(place.sourceUrl);
    // An impl's member may have docs of its own. In a module's table, `itemLine` is the module's, and the docs are not.
    const ownLine =
      itemLine && !page.endsWith('/index.html') && this.sources.findInOuterDocs(itemLine, written);
    if (ownLine && mentions(this.sources.textAt(ownLine), written))
      return { item: place.item, line: ownLine };
    const target = url === '' ? undefined : targetFrom(page, url);
    if (target === undefined) return { item: place.item, origin: originOfUrl(url) };
    const [originalPage, id] = splitTarget(target);
    const original = this.outlineOf(originalPage).placeOfId(id);
    if (!original) return { item: place.item, line: itemLine };
    const causeOf = (link: string): Cause =>
      this.causeOf(originalPage, { ...original, summaryOf: undefined }, link);
    // Unlike rustdoc, our generator rewrites a relative link for the page that shows the summary.
    const inDocs = this.isByRustdoc() ? undefined : linkFrom(originalPage, page, written);
    if (inDocs === undefined) return causeOf(written);
    const cause = causeOf(inDocs);
    const isThere = cause.line && mentions(this.sources.textAt(cause.line), inDocs);
    return isThere ? { ...cause, written: inDocs } : causeOf(written);
  }

  /** The crate that an unresolved link points into, when the site has no pages of it to link to. */
  private absentCrateOf({ kind, written = '' }: Problem, { file }: SourceLine): string | undefined {
    // A path that is not a valid scheme, such as `my_crate::Item` or `Item`, is a relative URL.
    if (kind !== 'unresolved-link' && !(kind === 'dead-link' && /^[\w:@!()]+$/.test(written)))
      return undefined;
    const crate = linkedCrate(written, file, this.sources, (name) => this.originOfCrate(name) !== undefined);
    return crate === undefined || this.site.hasFolder(crate) ? undefined : crate;
  }

  private originOfQuirk(problem: Problem, place?: Place): Problem['origin'] {
    return this.isByRustdoc() && isRustdocQuirk(this.site, problem, place) ? 'rustdoc' : undefined;
  }

  private originOfCrate(crate: string): Problem['origin'] {
    return this.project()?.isDependency(crate) ? 'dependency' : undefined;
  }

  private outlineOf(page: string): PageOutline {
    let outline = this.outlines.get(page);
    // Inserting it again makes it the most recent.
    if (outline) this.outlines.delete(page);
    else outline = new PageOutline(page, markupOf(page, this.textOrEmpty(page)));
    this.outlines.set(page, outline);
    if (this.outlines.size > MAX_CACHED_OUTLINES)
      this.outlines.delete(this.outlines.keys().next().value ?? '');
    return outline;
  }

  private textOrEmpty(page: string): string {
    try {
      return readAsDeclared(this.site, page);
    } catch (error) {
      if (error instanceof FileError) return '';
      throw error;
    }
  }
}

/** The crate of a page, of a source page or of an impl script. */
function crateOf(path: string): string {
  const [first = '', second = ''] = path.split('/');
  return first === 'src' || isImplScript(path) ? second : first;
}

/** The link on `page` that leads where a relative link on `otherPage` does. */
function linkFrom(page: string, otherPage: string, link: string): string | undefined {
  const [, path, rest = ''] = /^(?!\/)([^:?#[]+)([?#].*)?$/.exec(link) ?? [];
  if (path === undefined) return undefined;
  const target = posix.join('/', posix.dirname(otherPage), path);
  return (
    (target === `/${page}` && rest !== '' ? '' : posix.relative(posix.dirname(`/${page}`), target)) + rest
  );
}

function localSource(url: string | undefined): SourceLine | undefined {
  const [, file, line] = LOCAL_SOURCE.exec(url ?? '') ?? [];
  return file === undefined ? undefined : { file: percentDecoded(file), line: Number(line) };
}

function displayLine({ file, line }: SourceLine): string {
  return `${file}:${line}`;
}

function originOfUrl(url: string): Problem['origin'] {
  return url.includes('//doc.rust-lang.org/') ? 'std' : 'dependency';
}

/** ``\[`x`\]`` is meant as text, and looks on the page like a link that did not resolve. */
function isEscaped(sourceLine: string, written: string): boolean {
  if (!written.startsWith('[')) return false;
  const content = written.slice(1, -1);
  const isAlsoUnescaped = sourceLine.replaceAll(`\\[${content}`, '').includes(written);
  return !isAlsoUnescaped && sourceLine.replaceAll('\\]', ']').includes(written);
}
