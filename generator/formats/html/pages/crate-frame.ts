// The frame of a page that belongs to a crate, with the crate's name, logo and icon.
import { memoized } from '../../../../platform/lazy.js';
import { docOption } from '../../../model/attributes.js';
import type { Folder } from '../context/folder.js';
import {
  flattened,
  html,
  NOTHING,
  pageText,
  type Content,
  type Html,
  type PageText,
} from '../../../markup/index.js';
import { breakable, urlPath } from '../context/names.js';
import type { SidebarBlock, SidebarLink } from '../sections/section.js';
import { layout, staticUrl, type Frame } from './layout.js';

export interface SidebarContents {
  /** The heading above the blocks. */
  readonly location?: Content;
  readonly blocks: readonly SidebarBlock[];
  /** Markup shown before the blocks. */
  readonly lead?: Html;
  /** The heading above the siblings, which the page's script lists. */
  readonly parent?: Html;
}

export function cratePage(folder: Folder, frame: Frame): PageText {
  return pageText(layoutIn(folder)(frame));
}

const layoutIn = memoized((folder: Folder) => {
  const { crate, options } = folder.context;
  return layout(
    { root: folder.root, crateName: crate.name, favicon: imageUrl('html_favicon_url', folder) },
    options,
  );
});

const headingIn = memoized((folder: Folder) => flattened(crateHeading(folder)));

export function crateSidebar(folder: Folder, { location, blocks, lead, parent }: SidebarContents): Html {
  const shown = blocks.filter(({ links }) => links?.length !== 0);
  const locationHeading = location && html`<h2 class="location"><a href="#">${location}</a></h2>`;
  const contents =
    shown.length > 0 && html`<section id="rustdoc-toc">${locationHeading}${shown.map(block)}</section>`;
  return html`${headingIn(folder)}<div class="sidebar-elems">${lead}${contents}<div id="rustdoc-modnav">${parent}</div></div>`;
}

function block({ id, title, className, links }: SidebarBlock): Html {
  const classes = className ? `block ${className}` : 'block';
  const list = links && html`<ul class="${classes}">${links.map(entry)}</ul>`;
  return html`<h3><a href="#${id}">${breakable(title)}</a></h3>${list}`;
}

function entry({ id, name, label, children }: SidebarLink): Html {
  const nested = children?.length ? html`<ul>${children.map(entry)}</ul>` : NOTHING;
  return html`<li><a href="#${id}" title="${name}">${label ?? name}</a>${nested}</li>`;
}

/** Text after the version's first word, such as a commit and a date, is shown on its own line. */
function crateHeading(folder: Folder): Html {
  const { name, version = '' } = folder.context.crate;
  const home = `${folder.root}${name}/index.html`;
  const [, number, extra] = /^(\S*)\s*(.*)$/s.exec(version) ?? [];
  const image = logo(folder);
  const logoLink = image && html`<a class="logo-container" href="${home}">${image}</a>`;
  const versionNumber = number && html`<span class="version">${number}</span>`;
  const versionDetails = extra && html`<div class="version">${extra}</div>`;
  return html`<div class="sidebar-crate">${logoLink}<h2><a href="${home}">${breakable(name)}</a>${versionNumber}</h2></div>${versionDetails}`;
}

function logo(folder: Folder): Html | undefined {
  const { crate, options } = folder.context;
  const url = imageUrl('html_logo_url', folder);
  if (url) return html`<img src="${url}" alt="logo">`;
  // The Rust logo is a trademark, so the crates that ask for it get the site's icon in its place.
  if (!docOption(crate.root, 'rust_logo')) return undefined;
  return html`<img class="rust-logo" src="${staticUrl('favicon.svg', folder.root, options)}" alt="logo">`;
}

/** A local image has been copied into the site. */
function imageUrl(option: string, { context, root }: Folder): string | undefined {
  const written = context.crateOption(option);
  const copy = written && context.crate.root.images?.find((image) => image.written === written);
  return copy ? root + urlPath(copy.path) : written;
}
