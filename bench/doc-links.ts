// Compares the links in real crates' doc comments with `cargo doc`'s, and looks for warnings that rustdoc does not give.
//
//   npx tsx bench/doc-links.ts [CRATE...] [--show N] [--ready DIR]
//
// --show N   list N differences of each kind (10)
// --ready    reuse cargo's output in DIR/CRATE.doc/; warnings are then not compared
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Parser } from 'htmlparser2';
import { globSync } from 'tinyglobby';
import { scratchFolder } from '../platform/scratch.js';
import { cargoDoc, CRATE_NAMES, docproofDoc, setUpCrate } from './crate-setup.js';
import { percent } from './figures.js';

const TARGET_PERCENT = 98;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { show: { type: 'string', default: '10' }, ready: { type: 'string' } },
});

interface PageDocs {
  /** `text -> href`. */
  readonly links: Set<string>;
  /** The markup of each comment and summary. */
  readonly blocks: Set<string>;
}

const rows = (positionals.length > 0 ? positionals : CRATE_NAMES).map(compareCrate);
console.table(Object.fromEntries(rows));
console.log(
  `Target: ${TARGET_PERCENT}% of links both ways, no false warning: ${process.exitCode ? 'missed' : 'met'}.`,
);

function compareCrate(name: string): [string, object] {
  const crate = setUpCrate(name);
  const theirMessages = flags.ready
    ? undefined
    : cargoDoc({ ...crate, flags: [...crate.flags, '--message-format=short'] }).stderr;
  const theirSite = flags.ready ? join(flags.ready, `${name}.doc`) : join(crate.folder, 'target', 'doc');
  const ourSite = scratchFolder('site');
  const { stderr } = docproofDoc(crate, ourSite, ['--error-format=short']);
  const pages = globSync(`${name}/**/*.html`, { cwd: theirSite }).sort();
  const [ours, theirs] = [docsOf(ourSite, pages), docsOf(theirSite, pages)];

  const [missing, extra] = [without(theirs.links, ours.links), without(ours.links, theirs.links)];
  const otherMarkup = without(theirs.blocks, ours.blocks);
  const warnings = stderr.split('\n').filter((line) => /: warning: /.test(line));
  const falseWarnings = warnings.filter(
    (line) => theirMessages?.includes(/^[^:]*:\d+:/.exec(line)?.[0] ?? line) === false,
  );
  const lists = { missing, extra, 'false warning': falseWarnings, 'other markup': otherMarkup };
  for (const [kind, list] of Object.entries(lists)) {
    for (const entry of list.slice(0, Number(flags.show)))
      console.log(`${name}: ${kind}: ${entry.slice(0, 300)}`);
  }
  const [found, right] = [share(missing, theirs.links), share(extra, ours.links)];
  if (Math.min(found, right) < TARGET_PERCENT || falseWarnings.length > 0) process.exitCode = 1;
  const row = {
    "cargo's links": theirs.links.size,
    '% that we have': found,
    '% of ours in cargo': right,
    warnings: warnings.length,
    'on a line where cargo has none': flags.ready ? 'not compared' : falseWarnings.length,
    '% of comments with the same HTML': share(otherMarkup, theirs.blocks),
  };
  return [name, row];
}

function without(all: ReadonlySet<string>, some: ReadonlySet<string>): string[] {
  return [...all].filter((entry) => !some.has(entry));
}

function share(wrong: readonly string[], all: ReadonlySet<string>): number {
  return percent(all.size - wrong.length, all.size);
}

function docsOf(site: string, pages: readonly string[]): PageDocs {
  const docs: PageDocs = { links: new Set(), blocks: new Set() };
  for (const page of pages.filter((path) => existsSync(join(site, path)))) {
    // Below this heading every comment is another crate's. The channel is a setting, not a result.
    const [html = ''] = readFileSync(join(site, page), 'utf8').split('<h2 id="synthetic-implementations"');
    readPage(page, html.replace(/(doc\.rust-lang\.org\/)(nightly|stable|1\.[\d.]+)\//g, '$1CHANNEL/'), docs);
  }
  return docs;
}

function readPage(page: string, html: string, { links, blocks }: PageDocs): void {
  let depth = 0;
  let start = 0;
  let link: { href: string; text: string } | undefined;
  const parser = new Parser({
    onopentag(tag, { class: className, href }) {
      if (depth === 0 && className !== 'docblock' && tag !== 'dd') return;
      if (depth++ === 0) start = parser.endIndex + 1;
      if (tag === 'a' && href !== undefined && className === undefined) link = { href, text: '' };
    },
    ontext(text) {
      if (link) link.text += text;
    },
    onclosetag(tag) {
      if (tag === 'a' && link && link.text !== 'Read more')
        links.add(`${page}: ${link.text} -> ${link.href}`);
      if (tag === 'a') link = undefined;
      if (depth > 0 && --depth === 0) blocks.add(`${page}: ${html.slice(start, parser.startIndex)}`);
    },
  });
  parser.end(html);
}
