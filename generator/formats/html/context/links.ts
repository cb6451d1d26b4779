// What the printers of types and declarations need in order to link a name.
import type { ItemId, ItemKind } from '../../../model/ids.js';
import { html, type Content, type Html } from '../../../markup/index.js';

export interface Link {
  readonly url: string;
  /** The kind and path of the item whose page it is. */
  readonly kind: ItemKind;
  readonly path: readonly string[];
  /** The `<a>` tag. */
  readonly opening: Html;
}

export interface Links {
  linkTo(id: ItemId): Link | undefined;
  primitiveUrl(name: string): string | undefined;
}

/** For printing plain text. */
export const NO_LINKS: Links = { linkTo: () => undefined, primitiveUrl: () => undefined };

/** `text`, as a link when the item has a page. */
export function linked(id: ItemId | undefined, text: Content, links: Links): Html {
  const link = id === undefined ? undefined : links.linkTo(id);
  return link ? html`${link.opening}${text}</a>` : html`${text}`;
}

export function linkedPrimitive(name: string, text: Content, links: Links, fragment = ''): Html {
  const url = links.primitiveUrl(name);
  return url ? html`<a class="primitive" href="${url}${fragment}">${text}</a>` : html`${text}`;
}
