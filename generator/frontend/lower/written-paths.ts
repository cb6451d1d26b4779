// Spells paths as rustdoc's JSON does: as they are written, but looking through private imports.
import { attributeEntries } from '../resolve/attribute-queries.js';
import { type Import, type Origin, pathText, type Resolution } from '../resolve/tree.js';
import type * as ast from '../syntax/ast.js';
import { isWithin } from '../syntax/source-file.js';

export function writtenPath(path: ast.Path): string {
  if (path.dollarCrate !== undefined) return `$crate::${pathText(path)}`;
  return path.global ? `::${pathText(path)}` : pathText(path);
}

/**
 * The path of the last private or hidden import through which a type is named. rustdoc does not look for one from
 * a single name in a member of an impl or a trait, or from a name that a macro's body supplies.
 */
export function privateImportPath(
  path: ast.Path,
  resolution: Resolution,
  { callSite }: Origin,
  isMember: boolean,
): string | undefined {
  if (isMember && path.segments.length === 1) return undefined;
  if (callSite && !isWithin(path.span, callSite)) return undefined;
  let last: ast.Path | undefined;
  for (let step: Resolution | undefined = resolution; step?.import; step = step.source) {
    if (step.import.kind !== 'single') continue;
    if (isDocumented(step.import)) break;
    last = step.import.source;
  }
  return last && writtenPath(last);
}

/** A path into a missing dependency, with its first segment replaced by the import of that name, if there is one. */
export function unresolvedPath(path: ast.Path, { module }: Origin): string {
  const [first, ...rest] = path.segments;
  const entry = first && !path.global ? module.imports.get(first.name)?.[0] : undefined;
  return writtenPath(entry ? { ...entry.source, segments: [...entry.source.segments, ...rest] } : path);
}

function isDocumented({ visibility, attrs }: Import): boolean {
  return visibility === 'public' && !attributeEntries(attrs, 'doc').some(({ name }) => name === 'hidden');
}
