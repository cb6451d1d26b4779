// Tells whether code that is compiled names a crate, without parsing function bodies. rustc loads a dependency, and
// with it the blanket impls that pages show, only then.
import type { CrateTree } from '../resolve/crate-tree.js';
import { isWithin, type Span } from '../syntax/source-file.js';

/** A mention counts unless it is in a line comment, or in an item or a member whose `cfg` is false. */
export function mentionsCrate(name: string, tree: CrateTree): boolean {
  for (const file of tree.files.rustFiles) {
    const { text } = file;
    for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + 1)) {
      const span = { file, start, end: start + name.length };
      if (startsPath(span) && !isDisabled(span, tree)) return true;
    }
  }
  return false;
}

function startsPath({ file: { text }, start, end }: Span): boolean {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const after = text.slice(end, end + 40);
  if (/^\s*\/\/|\w$/.test(before) || /^\w/.test(after)) return false;
  return /^\s*(::|as\b)/.test(after) || /\b(use|crate)\s+(::)?$/.test(before);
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
