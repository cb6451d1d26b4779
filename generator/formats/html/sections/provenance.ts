// Renders the stable-since version and the source links, to the right of an item's heading.
import type { Item } from '../../../model/items.js';
import { editUrl } from '../context/edit-link.js';
import type { Folder } from '../context/folder.js';
import { html, NOTHING, type Content, type Html } from '../../../markup/index.js';
import { versionText } from './item-info.js';

const RUST_ISSUES = 'https://github.com/rust-lang/rust/issues/';

/** For a member or an impl. `callable` is false for methods reached through `Deref`, which are never const. */
export function rightSide(item: Item, folder: Folder, callable = true): Html {
  const showsConst = callable && (item.kind === 'impl' || ('const' in item && item.const === true));
  // A blanket impl's version is that of its trait, which says nothing about this type.
  const isBlanket = item.kind === 'impl' && item.synthetic === 'blanket';
  const since = isBlanket ? NOTHING : stableSince(item, '', showsConst);
  const edit = editLink(item, folder);
  if (since.isEmpty && edit.isEmpty) return sourceLink(item, 'src rightside', folder);
  const links = html`${sourceLink(item, 'src', folder)}${edit}`;
  if (links.isEmpty) return stableSince(item, ' rightside', showsConst);
  return html`<span class="rightside">${since}${!since.isEmpty && ' · '}${links}</span>`;
}

/** For the page's own item. */
export function subHeading(item: Item, folder: Folder): Html {
  const since = stableSince(item, '');
  const links =
    item.kind === 'primitive' ? NOTHING : html`${sourceLink(item, 'src', folder)}${editLink(item, folder)}`;
  const separatedLinks = !links.isEmpty && html`${!since.isEmpty && ' · '}${links} `;
  return html`<span class="sub-heading">${since}${separatedLinks}</span>`;
}

export function stableSince(
  { stability, constStability }: Item,
  extraClass: string,
  showsConst = true,
): Html {
  const version = stability?.level === 'stable' ? versionText(stability.since) : undefined;
  let constant: { readonly title: string; readonly text: Content } | undefined;
  if (showsConst && constStability?.level === 'stable') {
    const since = versionText(constStability.since);
    constant = { title: `const since ${since}`, text: since };
  } else if (showsConst && constStability?.level === 'unstable' && version) {
    const { issue, feature } = constStability;
    const text = issue
      ? html`<a href="${RUST_ISSUES}${issue}" title="Tracking issue for ${feature}">unstable</a>`
      : 'unstable';
    constant = { title: 'const unstable', text };
  }
  if (!version && !constant) return NOTHING;
  const title = [version && `Stable since Rust version ${version}`, constant?.title]
    .filter(Boolean)
    .join(', ');
  const note = constant && (version ? html` (const: ${constant.text})` : html`const: ${constant.text}`);
  return html`<span class="since${extraClass}" title="${title}">${version}${note}</span>`;
}

/** `#12` or `#12-15`. */
export function lineFragment(line: number, endLine = line): string {
  return endLine > line ? `#${line}-${endLine}` : `#${line}`;
}

function sourceLink(item: Item, className: string, folder: Folder): Html {
  const { span } = item;
  if (!span || (item.kind === 'impl' && item.synthetic === 'auto')) return NOTHING;
  const url = folder.sourceUrl(span);
  // For another crate's item, rustdoc links to the first line only.
  const endLine = span.crate === folder.context.crate.key ? span.endLine : span.line;
  return url
    ? html`<a class="${className}" href="${url}${lineFragment(span.line, endLine)}">Source</a>`
    : NOTHING;
}

/** The URL template points to this crate's repository, so other crates' items get no link. */
function editLink(item: Item, { context }: Folder): Html {
  const format = context.options.editLinkFormat;
  if (!format || item.span?.crate !== context.crate.key) return NOTHING;
  if (item.kind === 'impl' && item.synthetic === 'auto') return NOTHING;
  return html`<a class="edit-link" href="${editUrl(format, item.span)}" title="Edit">Edit</a>`;
}
