// A page as a reader sees it: its text, a block on each line.
import { type Element, type Page, parsePage, textOf } from '../../html/tree.js';
import { foldSpaces } from '../../text.js';

const BLOCKS = new Set(
  'p li div section details summary h1 h2 h3 h4 h5 h6 dt dd tr ul ol dl nav blockquote br'.split(' '),
);
const HIDDEN_TAGS = new Set(['head', 'script', 'style', 'button', 'noscript']);
const CONTROLS = ['src', 'anchor', 'doc-anchor', 'tooltip', 'hideme'];

/** Undefined for a page that nests too deeply to parse. */
export function treeOf(html: string): Page | undefined {
  try {
    return parsePage(html);
  } catch {
    return undefined;
  }
}

/** Without the sidebar, which repeats the headings. */
export function pageText(html: string): string {
  const page = treeOf(html);
  if (!page) return '';
  return blockText(
    page.elements.find(({ attributes }) => attributes.get('id') === 'main-content') ?? page.document,
  );
}

export function blockText(root: Element): string {
  const lines: string[] = [];
  let line = '';
  const endLine = (): void => {
    if (line.trim() !== '') lines.push(foldSpaces(line));
    line = '';
  };
  const visit = (node: Element | string): void => {
    if (typeof node === 'string') line += node;
    else if (node.tag === 'pre') {
      endLine();
      lines.push(textOf(node).trimEnd());
    } else if (!isControl(node)) {
      if (BLOCKS.has(node.tag)) endLine();
      node.children.forEach(visit);
      if (BLOCKS.has(node.tag)) endLine();
      else if (node.tag === 'td' || node.tag === 'th') line += ' ';
    }
  };
  visit(root);
  endLine();
  return lines.join('\n');
}

export function hasClass({ attributes }: Element, name: string): boolean {
  return attributes.get('class')?.split(' ').includes(name) ?? false;
}

function isControl(element: Element): boolean {
  if (HIDDEN_TAGS.has(element.tag)) return true;
  return (
    (element.tag === 'a' || element.tag === 'summary') && CONTROLS.some((name) => hasClass(element, name))
  );
}
