// Arrow keys in the search: up and down through the rows, left and right through the tabs.
import { eventWithin } from '../dom.js';
import type { ResultTabs } from './tabs.js';

export function moveThroughResults(event: KeyboardEvent, field: HTMLElement, tabs?: ResultTabs): void {
  if (!tabs || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const inResults = eventWithin(event, '.search-out') !== null;
  if (!inResults && (event.target !== field || event.key !== 'ArrowDown')) return;
  const links = tabs.list?.links ?? [];
  const position = links.findIndex((link) => link === event.target);
  switch (event.key) {
    case 'ArrowDown':
      links[position + 1]?.focus();
      break;
    case 'ArrowUp':
      (links[position - 1] ?? field).focus();
      break;
    case 'ArrowLeft':
      tabs.cycle(-1);
      break;
    case 'ArrowRight':
      tabs.cycle(1);
      break;
    default:
      return;
  }
  event.preventDefault();
}
