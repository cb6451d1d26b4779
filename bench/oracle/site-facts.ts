// Reads the facts of a crate's pages from a site, whichever generator wrote it.
import { Parser } from 'htmlparser2';
import { isRedirect } from '../../checks/redirect-page.js';
import type { Site } from '../../checks/site.js';
import { addFact, emptyFacts, type Facts } from './facts.js';

const MEMBER_ANCHOR = /^(impl-|(method|tymethod|associatedtype|associatedconstant|variant|structfield)\.)/;
const FIELD = /#(structfield\.|variant\..*\.field\.)/;
const STD_CHANNEL = /^https:\/\/doc\.rust-lang\.org\/[^/]+\//;

/** The search index and the warnings are left empty: `searchFacts` and `warningFacts` read those. */
export function siteFacts(site: Site, crate: string): Facts {
  const facts = emptyFacts();
  for (const file of site.files()) {
    const page = file.slice(crate.length + 1);
    if (!file.startsWith(`${crate}/`) || !page.endsWith('.html') || page === 'all.html') continue;
    const html = site.text(file);
    if (isRedirect(html)) facts.redirects[page] = /URL=([^"]*)"/.exec(html)?.[1] ?? '';
    else {
      facts.pages[page] = '';
      new Parser(new PageReader(page, facts)).end(html.slice(Math.max(0, html.indexOf('<main'))));
    }
  }
  return facts;
}

/** An element whose text is being collected. */
interface Capture {
  readonly part: 'declarations' | 'headers' | 'docs' | 'notes' | 'row' | 'summary';
  readonly depth: number;
  readonly links: string[];
  text: string;
}

class PageReader {
  private depth = 0;
  private capture: Capture | undefined;
  /** The URL of the open link in a doc comment. */
  private link: string | undefined;
  /** The id of the last section heading. */
  private section = '';
  /** The id of the last impl or `Deref` section, with a slash. */
  private owner = '';
  /** The key of the page, impl or member that the next header, docs and notes belong to. */
  private subject: string | undefined;
  private row: { key: string; text: string } | undefined;

  constructor(
    private readonly page: string,
    private readonly facts: Facts,
  ) {
    this.subject = page;
  }

  onopentag(tag: string, { id = '', class: classes = '', href }: Record<string, string>): void {
    this.depth++;
    if (this.capture) {
      if (tag === 'a' && href !== undefined) this.openLink(this.capture, href, classes);
      if (classes.includes('stab')) this.capture.text += ' ';
      return;
    }
    if (tag === 'h2') this.startSection(id);
    else if (MEMBER_ANCHOR.test(id) && !/^h\d$/.test(tag)) this.startMember(id);
    const part = partOf(tag, classes.split(' '), FIELD.test(this.subject ?? ''));
    if (part === 'row') this.endRow();
    if (part) this.capture = { part, depth: this.depth, links: [], text: '' };
  }

  ontext(text: string): void {
    if (this.capture) this.capture.text += text;
  }

  onclosetag(tag: string): void {
    if (tag === 'a' && this.capture && this.link !== undefined) this.capture.text += `](${this.link})`;
    if (tag === 'a') this.link = undefined;
    if (this.capture?.depth === this.depth) this.endCapture(this.capture);
    if (tag === 'dl' && !this.capture) this.endRow();
    this.depth--;
  }

  private startSection(id: string): void {
    this.section = id;
    // What follows a heading and precedes a member is the generator's own prose.
    this.subject = undefined;
    this.owner = id.startsWith('deref-methods') ? `${id}/` : '';
  }

  /** The number that makes a member's id unique is dropped, because one more member would shift all later ones. */
  private startMember(id: string): void {
    this.facts.anchors[`${this.page}#${id}`] = '';
    const isImpl = id.startsWith('impl-');
    if (isImpl) this.owner = `${id}/`;
    this.subject = `${this.page}#${isImpl ? id : this.owner + id.replace(/-\d+$/, '')}`;
  }

  private openLink(capture: Capture, href: string, classes: string): void {
    if (/anchor|tooltip/.test(classes)) return;
    const url = href.replace(STD_CHANNEL, 'std:');
    if (capture.part === 'docs' || capture.part === 'summary' || capture.part === 'notes') {
      capture.text += '[';
      this.link = url;
    } else if (!url.startsWith('#')) capture.links.push(url);
  }

  private endCapture({ part, links, text: written }: Capture): void {
    this.capture = undefined;
    const text = written.replace(/\s+/g, ' ').trim();
    if (part === 'row') {
      const name = /^(pub|use|extern)\b[^;]*;|^\S*/.exec(text)?.[0] ?? '';
      const rest = [...links, text.slice(name.length).trim()].join(' ').trim();
      this.row = { key: `${this.page}#${this.section}/${name}`, text: rest };
    } else if (part === 'summary') {
      if (this.row && text !== '') this.row.text += ` | ${text}`;
    } else if (this.subject !== undefined) {
      if (text !== '') addFact(this.facts[part], this.subject, text);
      if (links.length > 0) addFact(this.facts.links, this.subject, links.join(' '));
    }
  }

  private endRow(): void {
    if (this.row) addFact(this.facts.rows, this.row.key, this.row.text);
    this.row = undefined;
  }
}

function partOf(tag: string, classes: readonly string[], inField: boolean): Capture['part'] | undefined {
  if (classes.includes('item-decl')) return 'declarations';
  // A field's header is a bare `<code>`.
  if (classes.includes('code-header') || (tag === 'code' && inField)) return 'headers';
  if (classes.includes('docblock')) return 'docs';
  if (classes.includes('item-info')) return 'notes';
  if (tag === 'dt') return 'row';
  return tag === 'dd' ? 'summary' : undefined;
}
