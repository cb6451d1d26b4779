// A section of a page, together with its sidebar entries.
import { compareText } from '../../../../platform/order.js';
import { html, NOTHING, type Content, type Html } from '../../../markup/index.js';
import { compareNames } from '../context/names.js';

export interface Section {
  readonly body: Html;
  readonly blocks: readonly SidebarBlock[];
}

export interface SidebarBlock {
  /** The id that the heading links to. */
  readonly id: string;
  readonly title: string;
  readonly className?: string;
  /** A block with an empty list is left out. A block without one is a heading alone. */
  readonly links?: readonly SidebarLink[];
}

export interface SidebarLink {
  readonly id: string;
  readonly name: string;
  /** Shown in place of `name`. */
  readonly label?: Html;
  readonly children?: readonly SidebarLink[];
}

export const NO_SECTION: Section = { body: NOTHING, blocks: [] };

export function joinSections(...sections: readonly Section[]): Section {
  return {
    body: html`${sections.map(({ body }) => body)}`,
    blocks: sections.flatMap(({ blocks }) => blocks),
  };
}

export function sectionHeading(id: string, title: Content, className?: string): Html {
  const classes = className ? `${className} section-header` : 'section-header';
  return html`<h2 id="${id}" class="${classes}">${title}${anchorLink(id)}</h2>`;
}

export function anchorLink(id: string): Html {
  return html`<a href="#${id}" class="anchor">§</a>`;
}

export function sortedLinks(links: readonly SidebarLink[]): SidebarLink[] {
  return links.toSorted((a, b) => compareNames(a.name, b.name) || compareText(a.id, b.id));
}
