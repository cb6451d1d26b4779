// Tells whether compiled code or a doc link names a crate, without parsing function bodies. rustc loads a dependency, and
// with it the blanket impls that pages show, only then.
import type { CrateTree } from '../resolve/crate-tree.js';
import { isWithin, type Span } from '../syntax/source-file.js';

/** What comes before the path of an intra-doc link, in its inline, shortcut and reference forms. */
const LINK_START = /(\[|\]\(<?|\]:\s*<?)`*(\w+@)?(::)?$/;

/** A mention counts unless it is in the prose of a line comment, or in an item or a member whose `cfg` is false. */
export function mentionsCrate(name: string, tree: CrateTree): boolean {
  for (const file of tree.files.rustFiles) {
    const { text } = file;
    for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + 1)) {
      const span = { file, start, end: start + name.length };
      if (isInCodeOrLink(span) && !isDisabled(span, tree)) return true;
    }
  }
  return false;
}

function isInCodeOrLink({ file: { text }, start, end }: Span): boolean {
  if (/\w/.test(text.charAt(start - 1) + text.charAt(end))) return false;
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  return !/^\s*\/\//.test(before) || LINK_START.test(before);
}

function isDisabled(mention: Span, tree: CrateTree): boolean {
  if (tree.disabledItems.some((item) => isWithin(mention, item))) return true;
  return tree.impls.some(
    ({ syntax }) =>
      syntax.kind === 'impl' &&
      isWithin(mention, syntax.span) &&
      syntax.body.members().some(({ span, attrs }) => isWithin(mention, span) && !tree.configure(attrs)),
  );
}
