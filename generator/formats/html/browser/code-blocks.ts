// Line numbers on examples, and keyboard access to blocks that scroll sideways.
import { element, find, findAll } from './dom.js';
import { isSourcePage } from './page.js';
import { followSettings, isOn } from './preferences.js';

export function setUpCodeBlocks(): void {
  if (isSourcePage()) return;
  followSettings(applyLineNumbers);
  const observer = new ResizeObserver((entries) => {
    const overflowing = entries.filter(({ target }) => target.scrollWidth > target.clientWidth);
    for (const { target } of overflowing) target.setAttribute('tabindex', '0');
  });
  for (const block of findAll('main pre, .docblock table')) observer.observe(block);
}

export function applyLineNumbers(): void {
  const wanted = isOn('line-numbers');
  for (const example of findAll(':not(.scraped-example) > .example-wrap:has(> pre.rust)')) {
    if (find('[data-nosnippet]', example)) example.classList.toggle('hide-lines', !wanted);
    else if (wanted) numberLines(example);
  }
}

/** A token such as a string can span lines, so the numbers go wherever a line break is, at any depth. */
function numberLines(example: HTMLElement): void {
  const code = find('code', example);
  if (!code) return;
  let count = 0;
  const nextNumber = (): HTMLElement => element('span', { 'data-nosnippet': '' }, String(++count));
  const texts = textNodes(code);
  code.prepend(nextNumber());
  for (const text of texts) {
    const [first = '', ...rest] = (text.nodeValue ?? '').split('\n');
    text.replaceWith(first, ...rest.flatMap((line) => ['\n', nextNumber(), line]));
  }
  example.classList.add(`digits-${String(count).length}`);
}

function textNodes(parent: Node): ChildNode[] {
  return [...parent.childNodes].flatMap((child) => (child instanceof Text ? [child] : textNodes(child)));
}
