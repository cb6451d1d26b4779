// Highlights the lines that a source page's fragment names (`#4`, `#4-9`), and lets the reader pick them.
import { eventWithin, findAll } from './dom.js';

const HIGHLIGHTED = 'line-highlighted';

export function setUpSourceLines(): void {
  const showLines = (): void => highlightLines()?.scrollIntoView();
  showLines();
  window.addEventListener('hashchange', showLines);

  let rangeStart: number | undefined;
  document.addEventListener('click', (event) => {
    const line = Number(eventWithin(event, 'a[data-nosnippet]')?.id);
    if (!line || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.shiftKey || rangeStart === undefined) rangeStart = line;
    const [from, to] = [Math.min(rangeStart, line), Math.max(rangeStart, line)];
    history.replaceState(history.state, '', from === to ? `#${from}` : `#${from}-${to}`);
    highlightLines();
  });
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
