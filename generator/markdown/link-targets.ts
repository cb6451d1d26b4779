// Turns an item's resolved links into URLs, titles and the text that readers see.
import type { DocLink } from '../model/attributes.js';
import { anchorOf, kindOf, nameOf, ownerOf, type ItemKind } from '../model/ids.js';
import type { DocContext, Documented } from './context.js';
import { findWritten } from './find-written.js';
import type { Inline, Link } from './document.js';

const MEMBER_NOUNS: Partial<Record<ItemKind, string>> = {
  structfield: 'field',
  tymethod: 'method',
  associatedtype: 'associated type',
  associatedconstant: 'associated constant',
};

/** When a context is given, links whose target has no page are ignored. */
export function findLink(item: Documented, written: string, context?: DocContext): DocLink | undefined {
  const link = item.links && findWritten(item.links, written);
  return link && (!context || context.pageOf(ownerOf(link.target))) ? link : undefined;
}

export function linkAttributes(
  link: DocLink,
  context: DocContext,
): { href: string; title: string } | undefined {
  const { target, fragment } = link;
  const owner = ownerOf(target);
  const page = context.pageOf(owner);
  if (!page) return undefined;
  const path = kindOf(owner) === 'primitive' ? nameOf(owner) : page.path.join('::');
  const kind = kindOf(target);
  if (target === owner)
    return { href: page.href + (fragment ? `#${fragment}` : ''), title: `${kind} ${path}` };
  const noun = link.associatedFunction ? 'associated function' : (MEMBER_NOUNS[kind] ?? kind);
  return { href: `${page.href}#${anchorOf(target)}`, title: `${noun} ${path}::${nameOf(target)}` };
}

/** `[struct@Foo#bar]` is shown as `Foo`. Link text that differs from the destination is left unchanged. */
export function shownChildren(link: Link): readonly Inline[] {
  const [only, second] = link.children;
  if (!link.dangling || link.form !== 'shortcut' || second !== undefined) return link.children;
  const bare = (text: string): string => text.replace(/^[^@]*@|#.*$/g, '');
  if (typeof only === 'string') return [bare(only)];
  return only?.kind === 'code' ? [{ ...only, text: bare(only.text) }] : link.children;
}
