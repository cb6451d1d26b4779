// Writes a generated crate as a fixture, whose directives state what rustdoc did where we differ.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeDifference, pageOf, type Difference } from '../oracle/compare.js';
import { COMPILE_FLAGS, CRATE_NAME, DEPENDENCY_NAME, printCrate, type GeneratedCrate } from './tree.js';

/** Returns the fixture's path. The stub of `core` gives way to the real one, which has the same paths. */
export function writeFixture(
  folder: string,
  name: string,
  crate: GeneratedCrate,
  differences: readonly Difference[],
): string {
  const library = crate.library === 'stub' ? 'core' : crate.library;
  const compileFlags = `//@ compile-flags: ${COMPILE_FLAGS.join(' ')}`;
  const headers = differences
    .flatMap((difference) => describeDifference(difference).split('\n'))
    .map((text) => `// ${text}`);
  headers.push(compileFlags);
  if (crate.flags.length > 0) headers.push(`//@ doc-flags: -Zunstable-options ${crate.flags.join(' ')}`);
  mkdirSync(join(folder, 'auxiliary'), { recursive: true });
  if (crate.dependency.length > 0) {
    headers.push(`//@ aux-crate: ${DEPENDENCY_NAME}=${name}.rs`);
    const text = [
      compileFlags,
      `#![crate_name = "${DEPENDENCY_NAME}"]`,
      printCrate(crate.dependency, library),
    ];
    writeFileSync(join(folder, 'auxiliary', `${name}.rs`), text.join('\n'));
  }
  const source = withWarnings(printCrate(crate.items, library), differences, crate);
  const file = join(folder, `${name}.rs`);
  writeFileSync(
    file,
    [...headers, ...differences.flatMap(directivesFor), `#![crate_name = "${CRATE_NAME}"]`, source].join(
      '\n',
    ),
  );
  return file;
}

/** Links in a text and the entries of the search index have no directive; the fixture's opening comment has them. */
export function directivesFor({ aspect, key, ours, theirs }: Difference): string[] {
  const page = `${CRATE_NAME}/${pageOf(key)}`;
  const has = theirs === undefined ? '!has' : 'has';
  const text = quoted((theirs ?? ours ?? '').replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/\n.*/s, ''));
  switch (aspect) {
    case 'pages':
      return [`//@ ${has} ${page}${theirs === undefined ? '' : ` '//main' ''`}`];
    case 'redirects':
      return [theirs === undefined ? `//@ !has ${page}` : `//@ hasraw ${page} 'URL=${theirs}'`];
    case 'anchors':
      return [`//@ ${has} ${page} '//*[@id="${key.replace(/.*#/, '')}"]' ''`];
    case 'declarations':
      return [`//@ is ${page} 'css:.item-decl' ${text}`];
    case 'headers':
      return [`//@ ${has} ${page} 'css:.code-header, .structfield code' ${text}`];
    case 'docs':
      return [`//@ ${has} ${page} 'css:.docblock' ${text}`];
    case 'notes':
      return [
        `//@ ${has} ${page} 'css:.item-info .stab' ${quoted((theirs ?? ours ?? '').replace(/ Available.*|\n.*/s, ''))}`,
      ];
    case 'rows':
      return [`//@ ${has} ${page} 'css:dt' ${quoted(key.replace(/^[^#]*#[^/]*\//, ''))}`];
    case 'links':
      return onlyIn(theirs, ours).map((url) => `//@ hasraw ${page} ${quoted(url.replace(/^std:/, ''))}`);
    case 'search':
    case 'results': {
      const path = key.replace(/.* /, '');
      const query = aspect === 'results' ? key.replace(/ \|.*/, '') : path;
      return [`//@ ${theirs === undefined ? '!' : ''}search ${quoted(query)} ${path}`];
    }
    case 'warnings':
      return [];
  }
}

/** Adds `//~ WARN` below each line on which only rustdoc warns. */
function withWarnings(source: string, differences: readonly Difference[], crate: GeneratedCrate): string {
  const lines = source.split('\n');
  // The stub needs one more line at the top than `core` does.
  const shift = crate.library === 'stub' ? 2 : 1;
  for (const { aspect, key, theirs } of differences) {
    const index = Number(/:(\d+) /.exec(key)?.[1]) - shift;
    if (aspect === 'warnings' && theirs !== undefined && index in lines) lines[index] += `\n//~^ WARN`;
  }
  return lines.join('\n');
}

function onlyIn(urls = '', others = ''): string[] {
  return urls.split(/\s/).filter((url) => url !== '' && !others.split(/\s/).includes(url));
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}
