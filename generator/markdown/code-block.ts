// Renders a code block: highlighted, without hidden lines, with its warning icon and playground link.
import { prepareExample } from './rust/prepare.js';
import type { Edition } from '../model/crate.js';
import { compiledCode, visibleCode, type CodeInfo } from './code-info.js';
import type { DocContext } from './context.js';
import type { CodeBlock } from './document.js';
import { escapeAttribute, percentEncode } from './escape.js';
import { highlightRust } from './highlight.js';

export function codeBlockHtml(block: CodeBlock, context: DocContext): string {
  const { info, text } = block;
  const classes = escapeAttribute(info.classes.map((name) => ` ${name}`).join(''));
  if (!info.isRust) {
    const language = info.language === undefined ? '' : `language-${escapeAttribute(info.language)}`;
    const code = escapeAttribute(text.endsWith('\n') ? text.slice(0, -1) : text);
    return `<div class="example-wrap"><pre class="${language}${classes}"><code>${code}</code></pre></div>`;
  }
  const mark = markOf(info);
  const opening = mark
    ? `<div class="example-wrap ${mark.name}"><a href="#" class="tooltip" title="${escapeAttribute(mark.title)}">ⓘ</a>`
    : '<div class="example-wrap">';
  const code = `<pre class="rust rust-example-rendered${classes}"><code>${highlightRust(visibleCode(text))}</code></pre>`;
  return `\n${opening}${code}${playgroundLink(block, context)}</div>`;
}

function markOf({ flags, ignoredTargets, edition }: CodeInfo): { name: string; title: string } | undefined {
  if (flags.has('ignore')) return { name: 'ignore', title: 'This example is not tested' };
  if (ignoredTargets.length > 0) {
    const targets = new Intl.ListFormat('en', { type: 'disjunction' }).format(ignoredTargets);
    return { name: 'ignore', title: `This example is not tested on ${targets}` };
  }
  if (flags.has('compile_fail'))
    return { name: 'compile_fail', title: 'This example deliberately fails to compile' };
  if (flags.has('should_panic')) return { name: 'should_panic', title: 'This example panics' };
  return edition && { name: 'edition', title: `This example runs with edition ${edition}` };
}

function playgroundLink({ info, text }: CodeBlock, { playground, edition }: DocContext): string {
  if (!playground?.url) return '';
  const { program } = prepareExample(compiledCode(text), { crateName: playground.crateName, indent: true });
  const href = playground.url + playgroundQuery(program, info.edition ?? edition);
  return `<a class="test-arrow" target="_blank" title="Run code" href="${href.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></a>`;
}

function playgroundQuery(program: string, edition: Edition): string {
  const code = program.replace(/[^\w !'()*,./:;=?@~-]+/g, percentEncode).replaceAll(' ', '+');
  return `?code=${code}${program.includes('#![feature(') ? '&version=nightly' : ''}&edition=${edition}`;
}
