// Adds to a type alias's page the impls of the aliased type, which type.impl/ holds once for all its aliases.
import { followFragment } from './anchors.js';
import { applyLineNumbers } from './code-blocks.js';
import { prepareSections } from './collapsing.js';
import { element, find, findAll, parseGenerated } from './dom.js';
import { rebaseLinks } from './page.js';

type AliasImpl = readonly [html: string, trait: string | 0, ...aliases: string[]];
type ImplsByCrate = Record<string, AliasImpl[]>;

declare global {
  interface Window {
    register_type_impls?: (impls: ImplsByCrate) => void;
    /** Set by the data script when it runs before this one. */
    pending_type_impls?: ImplsByCrate;
  }
}

const TRAIT_SECTION = 'trait-implementations';

/** The sidebar's lists for inherent impls, in the order of the page, by the class of their members. */
const MEMBER_LISTS = [
  ['associatedconstant', 'Associated Constants'],
  ['associatedtype', 'Associated Types'],
  ['method', 'Methods'],
] as const;

export function setUpAliasImpls(): void {
  window.register_type_impls = addImpls;
  if (window.pending_type_impls) addImpls(window.pending_type_impls);
}

function addImpls(byCrate: ImplsByCrate): void {
  const alias = find('script[data-self-path]')?.dataset.selfPath ?? '';
  for (const [html, trait, ...aliases] of Object.values(byCrate).flat()) {
    if (!aliases.includes(alias)) continue;
    const impl = parseGenerated(html);
    rebaseLinks(impl);
    renumberIds(impl);
    if (trait === 0) addInherentImpl(impl);
    else addTraitImpl(impl, trait);
  }
  prepareSections();
  applyLineNumbers();
  followFragment();
  // The fragment's target may be among the new impls, which did not exist when the browser looked for it.
  if (location.hash && !find(':target')) location.replace(location.hash);
}

function addInherentImpl(impl: DocumentFragment): void {
  for (const [kind, title] of MEMBER_LISTS) {
    for (const { id } of findAll(`section.${kind}`, impl)) {
      addSidebarLink(sidebarList(kind, 'implementations', title), id, id.replace(/^\w+\.|-\d+$/g, ''));
    }
  }
  section('implementations', 'Implementations').append(impl);
}

function addTraitImpl(impl: DocumentFragment, trait: string): void {
  const title = 'Trait Implementations';
  addSidebarLink(
    sidebarList('trait-implementation', TRAIT_SECTION, title),
    find('.impl', impl)?.id ?? '',
    trait,
  );
  section(TRAIT_SECTION, title).append(impl);
}

function renumberIds(impl: DocumentFragment): void {
  const taken = (id: string): boolean => Boolean(document.getElementById(id) ?? impl.getElementById(id));
  for (const named of findAll('[id]', impl)) {
    const { id } = named;
    if (!document.getElementById(id)) continue;
    let suffix = 1;
    while (taken(`${id}-${suffix}`)) suffix++;
    named.id = `${id}-${suffix}`;
    for (const link of findAll('a', impl)) {
      if (link.getAttribute('href') === `#${id}`) link.setAttribute('href', `#${named.id}`);
    }
  }
}

function section(id: string, title: string): HTMLElement {
  const existing = document.getElementById(`${id}-list`);
  if (existing) return existing;
  const anchor = element('a', { href: `#${id}`, class: 'anchor' }, '§');
  const list = element('div', { id: `${id}-list` });
  const next = document.getElementById(TRAIT_SECTION) ?? find('script[data-self-path]');
  next?.before(element('h2', { id, class: 'section-header' }, title, anchor), list);
  return list;
}

function sidebarList(kind: string, target: string, title: string): HTMLElement {
  const existing = find(`#rustdoc-toc .block.${kind}`);
  if (existing) return existing;
  const list = element('ul', { class: `block ${kind}` });
  const heading = element('h3', {}, element('a', { href: `#${target}` }, title));
  const traits = find('#rustdoc-toc .trait-implementation')?.previousElementSibling;
  if (traits) traits.before(heading, list);
  else find('#rustdoc-toc')?.append(heading, list);
  return list;
}

function addSidebarLink(list: HTMLElement, id: string, name: string): void {
  const next = [...list.children].find((entry) => entry.textContent > name);
  list.insertBefore(element('li', {}, element('a', { href: `#${id}` }, name)), next ?? null);
}
