// Scraped examples: keeps the current call in view, and adds the buttons that move between calls and show all.
import { addCopyButton } from './copy-buttons.js';
import { element, find, findAll } from './dom.js';

/** An entry of `data-locs`. */
type Location = [lines: [number, number], url: string, title: string];

export function setUpScrapedExamples(): void {
  for (const example of findAll('.scraped-example')) setUpExample(example);
  for (const handle of findAll('.more-examples-toggle :is(.hide-more, .toggle-line)'))
    handle.addEventListener('click', () => handle.closest('details')?.removeAttribute('open'));
}

function setUpExample(example: HTMLElement): void {
  const [wrap, code] = [find('.example-wrap', example), find('pre', example)];
  if (!wrap || !code) return;
  const locations: Location[] = JSON.parse(example.dataset.locs ?? '[]');
  const calls = findAll('.highlight', code);
  let current = 0;
  const step = (by: number): void => {
    current = (current + by + calls.length) % calls.length;
    calls.forEach((call, index) => call.classList.toggle('focus', index === current));
    const [, url = '', title = ''] = locations[current] ?? [];
    const link = find('.scraped-example-title a', example);
    link?.setAttribute('href', url);
    link?.replaceChildren(title);
    centre(calls[current], code);
  };
  addCopyButton(wrap);
  const holder = find('.button-holder', wrap);
  if (!example.classList.contains('expanded')) holder?.prepend(expandButton(example));
  if (calls.length > 1)
    holder?.prepend(
      button('prev', 'Previous usage', () => step(-1)),
      button('next', 'Next usage', () => step(1)),
    );
  // An example in a closed section has no size until that is opened.
  new ResizeObserver(() => centre(calls[current], code)).observe(code);
  centre(calls[current], code);
}

function expandButton(example: HTMLElement): HTMLElement {
  const expand = button('expand', 'Show all', () => {
    expand.title = example.classList.toggle('expanded') ? 'Show less' : 'Show all';
  });
  return expand;
}

function button(className: string, title: string, onClick: () => void): HTMLElement {
  const created = element('button', { class: className, title });
  created.addEventListener('click', onClick);
  return created;
}

function centre(call: HTMLElement | undefined, code: HTMLElement): void {
  if (!call) return;
  const [inner, outer] = [call.getBoundingClientRect(), code.getBoundingClientRect()];
  code.scrollTop += inner.top + inner.height / 2 - (outer.top + outer.height / 2);
}
