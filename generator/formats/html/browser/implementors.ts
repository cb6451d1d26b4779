// Adds to a trait's page the implementors that other crates of the site list in trait.impl/.
import { element, find, findAll, parseGenerated } from './dom.js';
import { pageVariable, rebaseLinks } from './page.js';

type Implementor = readonly [header: string, negative?: number, automatic?: number, types?: string[]];
type ImplementorsByCrate = Record<string, Implementor[]>;

declare global {
  interface Window {
    register_implementors?: (implementors: ImplementorsByCrate) => void;
    /** Set by the data script when it runs before this one. */
    pending_implementors?: ImplementorsByCrate;
  }
}

export function setUpImplementors(): void {
  window.register_implementors = addImplementors;
  if (window.pending_implementors) addImplementors(window.pending_implementors);
}

function addImplementors(byCrate: ImplementorsByCrate): void {
  const written = find('#implementors-list');
  const automatic = find('#synthetic-implementors-list');
  const ignored = find('script[data-ignore-extern-crates]')?.dataset.ignoreExternCrates?.split(',') ?? [];
  const cratesOnPage = new Set([pageVariable('current-crate'), ...ignored]);
  const typesOnPage = new Set(
    findAll('#synthetic-implementors-list .impl').flatMap((impl) => impl.dataset.aliases?.split(',') ?? []),
  );
  const trait = find('.main-heading h1 .trait')?.textContent ?? '';
  let count = findAll('#implementors-list .impl').length;

  const foreign = Object.entries(byCrate).flatMap(([crate, list]) => (cratesOnPage.has(crate) ? [] : list));
  for (const [header, negative, isAutomatic, types = []] of foreign) {
    if (types.some((type) => typesOnPage.has(type))) continue;
    for (const type of types) typesOnPage.add(type);
    const list = isAutomatic ? automatic : written;
    const impl = implBlock(`impl-${trait}-${count++}`, header);
    const endOfNegatives = negative && list ? find('.negative-marker', list) : null;
    if (endOfNegatives) endOfNegatives.before(impl);
    else list?.append(impl);
  }
}

function implBlock(id: string, header: string): HTMLElement {
  const heading = element('h3', { class: 'code-header' }, parseGenerated(header));
  rebaseLinks(heading);
  return element(
    'div',
    { id, class: 'impl' },
    element('a', { href: `#${id}`, class: 'anchor' }, '§'),
    heading,
  );
}
