// The buttons that copy an item's path and the code of an example.
import { element, eventWithin, find, findAll } from './dom.js';
import { isSourcePage } from './page.js';

const CONFIRMATION_MS = 1000;
const confirmations = new WeakMap<HTMLElement, number>();

export function setUpCopyButtons(): void {
  const pathButton = find('#copy-path');
  pathButton?.addEventListener('click', () => void copy(itemPath(), pathButton));
  if (isSourcePage()) return;
  // A page can hold thousands of examples, so each gets its button when the reader first reaches it.
  for (const type of ['pointerover', 'focusin']) {
    document.addEventListener(type, (event) => {
      const example = eventWithin(event, '.example-wrap');
      if (example && !find('.copy-button', example)) addCopyButton(example);
    });
  }
}

function itemPath(): string {
  const parts = findAll('#main-content > .main-heading :is(.rustdoc-breadcrumbs a, h1 > span)');
  return parts.map((part) => part.textContent).join('::');
}

export function addCopyButton(example: HTMLElement): void {
  const button = element('button', { class: 'copy-button', title: 'Copy code to clipboard' });
  button.addEventListener('click', () => void copy(codeOf(example), button));
  example.append(
    element('div', { class: 'button-holder' }, find('.test-arrow', example) ?? undefined, button),
  );
}

function codeOf(example: HTMLElement): string {
  const code = element('div', {}, find('pre', example)?.cloneNode(true));
  for (const lineNumber of findAll('[data-nosnippet]', code)) lineNumber.remove();
  return code.textContent;
}

async function copy(text: string, button: HTMLElement): Promise<void> {
  button.classList.add('clicked');
  clearTimeout(confirmations.get(button));
  confirmations.set(
    button,
    window.setTimeout(() => button.classList.remove('clicked'), CONFIRMATION_MS),
  );
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copyThroughSelection(text);
    button.focus();
  }
}

/** The clipboard API is missing on plain `http:`, where many teams serve their internal docs. */
function copyThroughSelection(text: string): void {
  const field = element('textarea', { class: 'off-screen', readonly: '' }, text);
  document.body.append(field);
  field.select();
  document.execCommand('copy');
  field.remove();
}
