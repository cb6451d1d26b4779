// Follows the URL's fragment: opens the sections around its target, and resolves `#impl-…/method.name`.
import { eventWithin, findAll } from './dom.js';
import { decoded } from './page.js';

export function setUpAnchors(): void {
  followFragment();
  window.addEventListener('hashchange', followFragment);
  // A link to the current fragment fires no `hashchange`, yet its target may have been collapsed since.
  document.addEventListener('click', (event) => {
    const href = eventWithin(event, 'a[href^="#"]')?.getAttribute('href');
    if (href) reveal(targetOf(href.slice(1)));
  });
}

export function followFragment(): void {
  const fragment = location.hash.slice(1);
  const target = targetOf(fragment);
  if (target) {
    if (reveal(target)) target.scrollIntoView();
    return;
  }
  const member = memberOfImpl(fragment);
  if (!member) return;
  reveal(member);
  location.replace(`#${member.id}`);
  if (document.readyState !== 'complete')
    window.addEventListener('load', () => setTimeout(restoreTarget, 0, member));
}

/** When the page has loaded, Firefox looks for the fragment that it began with, and so loses the new target. */
function restoreTarget(target: HTMLElement): void {
  if (targetOf(location.hash.slice(1)) === target && !target.matches(':target'))
    location.replace(location.hash);
}

/** Tries the fragment as written and then decoded: impl ids contain percent escapes, and heading ids do not. */
function targetOf(fragment: string): HTMLElement | null {
  if (!fragment) return null;
  return document.getElementById(fragment) ?? document.getElementById(decoded(fragment));
}

/** Returns true when a section had to be opened. */
function reveal(target: HTMLElement | null): boolean {
  const closed = target?.closest('details:not([open])');
  if (!closed) return false;
  closed.toggleAttribute('open', true);
  reveal(target);
  return true;
}

/** Search results cannot know the `-1` that a repeated id gets on the page, so they name the impl instead. */
function memberOfImpl(fragment: string): HTMLElement | undefined {
  const [, impl, member] = /^(impl-.*)\/([^/]+)$/.exec(decoded(fragment)) ?? [];
  if (impl === undefined || member === undefined) return undefined;
  const named = (name: string) => (candidate: HTMLElement) =>
    [candidate.id, candidate.id.replace(/-\d+$/, '')].map(decoded).includes(name);
  return findAll('summary > .impl')
    .filter(named(impl))
    .flatMap((header) => findAll('.impl-items section', header.closest('details') ?? header))
    .find(named(member));
}
