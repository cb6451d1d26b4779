// What a crate's pages hold, as sets that two generators' sites can be compared by.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'htmlparser2';
import { isRedirect } from '../../checks/redirect-page.js';
import { withSlashes } from '../../platform/paths.js';

const MEMBER_ANCHOR = /^(impl-|(method|tymethod|associatedtype|associatedconstant|variant|structfield)\.)/;

export interface SiteFacts {
  readonly pages: Set<string>;
  readonly redirects: Set<string>;
  /** `PAGE#ID`. */
  readonly anchors: Set<string>;
  /** By page: the text of the item's declaration. */
  readonly declarations: Map<string, string>;
  /** By anchor: the text of an impl's or a member's header. */
  readonly headers: Map<string, string>;
}

export function siteFacts(site: string, crate: string): SiteFacts {
  const facts: SiteFacts = {
    pages: new Set(),
    redirects: new Set(),
    anchors: new Set(),
    declarations: new Map(),
    headers: new Map(),
  };
  for (const file of readdirSync(join(site, crate), { recursive: true, encoding: 'utf8' }).sort()) {
    if (!file.endsWith('.html') || file === 'all.html') continue;
    const page = withSlashes(file);
    const text = readFileSync(join(site, crate, file), 'utf8');
    if (isRedirect(text)) facts.redirects.add(page);
    else {
      facts.pages.add(page);
      readPage(page, text, facts);
    }
  }
  return facts;
}

function readPage(page: string, text: string, facts: SiteFacts): void {
  let depth = 0;
  let anchor = '';
  let capture: { into: Map<string, string>; key: string; depth: number; text: string } | undefined;
  const parser = new Parser({
    onopentag(name, { id = '', class: classes = '' }) {
      depth++;
      if (MEMBER_ANCHOR.test(id) && !/^h\d$/.test(name)) facts.anchors.add((anchor = `${page}#${id}`));
      if (capture) return;
      if (classes.includes('item-decl')) capture = { into: facts.declarations, key: page, depth, text: '' };
      if (classes.includes('code-header')) capture = { into: facts.headers, key: anchor, depth, text: '' };
    },
    ontext(data) {
      if (capture) capture.text += data;
    },
    onclosetag() {
      if (capture?.depth === depth--) {
        capture.into.set(capture.key, capture.text.replace(/\s+/g, ' ').trim());
        capture = undefined;
      }
    },
  });
  parser.end(text);
}
