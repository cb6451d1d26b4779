// `rustdoc::redundant_explicit_links`: a link whose text alone would lead to its destination.
import { exactSpan } from '../../../markdown/doc-text.js';
import type { Link } from '../../../markdown/document.js';
import type { ItemId } from '../../../model/ids.js';
import { NAMESPACES } from '../../../model/library.js';
import { resolvePath } from '../links/paths.js';
import { help, type Comment } from '../linter/comment.js';
import { isDirectlyPublic } from '../linter/declarations.js';

export function checkRedundantLinks(comment: Comment): void {
  const { world, options } = comment.context;
  if (!comment.text.includes('[')) return;
  for (const link of comment.document.links) {
    const shown = shownPath(link);
    const { destination } = link;
    if (!shown || !(destination.endsWith(shown) || shown.endsWith(destination))) continue;
    if (
      !options.documentPrivate &&
      !isDirectlyPublic(world, comment.localOwnerAt(link.start) ?? comment.item.id)
    )
      continue;
    const module = comment.fragmentAt(link.start)?.scope ?? world.local.root;
    const resolve = (path: string): ItemId | undefined =>
      NAMESPACES.map((namespace) => resolvePath(world, { module }, path, namespace)).find(Boolean);
    const target = resolve(destination);
    if (target === undefined || target !== resolve(shown) || !exactSpan(comment, link)) continue;
    const textEnd = comment.text.indexOf(']', link.start) + 1;
    comment.report(
      'rustdoc::redundant_explicit_links',
      { start: textEnd + 1, end: link.end - 1 },
      {
        message: 'redundant link destination',
        label: 'the link text already resolves to this item',
        notes: help(`write just ${comment.text.slice(link.start, textEnd)}`),
      },
    );
  }
}

function shownPath({ kind, form, children }: Link): string | undefined {
  const [only, second] = children;
  if (kind !== 'link' || (form !== 'inline' && form !== 'reference') || second !== undefined)
    return undefined;
  if (typeof only === 'string') return only;
  return only?.kind === 'code' ? only.text : undefined;
}
