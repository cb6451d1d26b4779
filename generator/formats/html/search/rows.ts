// Converts index entries into result rows, with their paths and links.
import type { SearchRow } from './api.js';
import { pathText, type Entry } from './read-index.js';

export function rowOf(entry: Entry): SearchRow {
  const { id, crate, kind, name, path, origin, deprecated, unstable } = entry;
  const fullPath = pathText(path);
  const isBuiltIn = kind === 'primitive' || kind === 'keyword' || kind === 'attribute';
  const parentPath = path[1] === 'primitive' ? (path[2] ?? '') : fullPath;
  return {
    id,
    crate,
    kind,
    path: isBuiltIn ? '' : parentPath,
    fullPath,
    home: path.length === 1 && origin ? origin[0] : path[0],
    name,
    href: hrefOf(entry),
    deprecated,
    unstable,
  };
}

function hrefOf({ name, kind, path: [module, parentKind, parent, , variant], impl }: Entry): string {
  if (module === '') return `${name}/index.html`;
  const folder = module.replaceAll('::', '/');
  if (parentKind) {
    const implPrefix = impl ? `${impl}/` : '';
    const anchor = variant ? `variant.${variant}.field.${name}` : `${implPrefix}${kind}.${name}`;
    return `${folder}/${parentKind}.${parent}.html#${anchor}`;
  }
  if (kind === 'import') return `${folder}/index.html#reexport.${name}`;
  if (kind === 'externcrate') return `${folder}/index.html`;
  return kind === 'mod' ? `${folder}/${name}/index.html` : `${folder}/${kind}.${name}.html`;
}
