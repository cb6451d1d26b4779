// Works out, from the source pages, which other crate an intra-doc link points into.
//
// rustdoc resolves such a link and then has no URL for it when that crate is not in the site, as with `--no-deps`.
// It leaves the link as written, without a warning, so on the page it looks like one that did not resolve.
import type { SourcePages } from './source-pages.js';

const FIRST_SEGMENT = /^\[?`?(?:[a-z]+@)?(?:::)?(?:r#)?(\w+)(::)?/;
/** Paths that start with these never need another crate's docs in the site. */
const BUILT_IN_ROOT =
  /^(?:crate|self|super|std|core|alloc|proc_macro|str|char|bool|slice|[iuf](?:\d+|size)|[A-Z].*)$/;

/**
 * `link` is in brackets or is an `href`, and `file` is the source file whose docs contain it. `isDependency` may
 * know a crate that the code itself never names.
 */
export function linkedCrate(
  link: string,
  file: string,
  sources: SourcePages,
  isDependency: (crate: string) => boolean,
): string | undefined {
  const [, name, separator] = FIRST_SEGMENT.exec(link) ?? [];
  if (name === undefined) return undefined;
  const { imports, modules, roots } = sources.namesOf(file);
  const imported = imports.get(name);
  const root = imported ?? name;
  if (BUILT_IN_ROOT.test(root) || modules.has(root)) return undefined;
  if (isDependency(root)) return root;
  if (imported === undefined && separator === undefined) return undefined;
  // In the 2015 edition, or through a glob import, the path may start at a module that another file declares.
  return roots.has(root) && !sources.declaresModule(file.slice(0, file.indexOf('/')), root)
    ? root
    : undefined;
}
