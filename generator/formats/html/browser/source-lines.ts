// Highlights the lines that a source page's fragment names (`#4`, `#4-9`), and lets the reader pick them.
import { eventWithin, findAll } from './dom.js';

const HIGHLIGHTED = 'line-highlighted';
/** The state of a history entry whose lines the reader has been shown. A new entry has no state. */
const SHOWN = { linesShown: true };

export function setUpSourceLines(): void {
  showLines();
  window.addEventListener('hashchange', showLines);

  let rangeStart: number | undefined;
  document.addEventListener('click', (event) => {
    const line = Number(eventWithin(event, 'a[data-nosnippet]')?.id);
    if (!line || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.shiftKey || rangeStart === undefined) rangeStart = line;
    const [from, to] = [Math.min(rangeStart, line), Math.max(rangeStart, line)];
    history.replaceState(SHOWN, '', from === to ? `#${from}` : `#${from}-${to}`);
    highlightLines();
  });
}

/** On Back, Forward and a reload the browser restores where the reader was, so only a new entry scrolls. */
function showLines(): void {
  const first = highlightLines();
  if (!first || history.state?.linesShown) return;
  history.replaceState({ ...history.state, ...SHOWN }, '');
  first.scrollIntoView();
}

/** Returns the first highlighted line. */
function highlightLines(): HTMLElement | undefined {
  for (const line of findAll(`.${HIGHLIGHTED}`)) line.classList.remove(HIGHLIGHTED);
  const [, first, last = first] = /^#(\d+)(?:-(\d+))?$/.exec(location.hash) ?? [];
  if (first === undefined) return undefined;
  const [from, to] = [Math.min(Number(first), Number(last)), Math.max(Number(first), Number(last))];
  const lines = findAll('a[data-nosnippet]').filter(({ id }) => Number(id) >= from && Number(id) <= to);
  for (const line of lines) line.classList.add(HIGHLIGHTED);
  return lines[0];
}
