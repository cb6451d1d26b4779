// Parses the items that bring in names: `use`, `extern crate` and `reuse`.
import type { ItemKind, Path, Type, UseTree } from './ast.js';
import type { Cursor } from './cursor.js';
import { eatBlock } from './functions.js';
import { opensAngle, parsePath, parseQualifiedPath } from './paths.js';
import { asGroup, isPunct } from './tokens.js';

export function parseUse(cursor: Cursor): ItemKind {
  cursor.expectWord('use');
  const tree = parseUseTree(cursor);
  cursor.expectPunct(';');
  return { kind: 'use', tree };
}

function parseUseTree(cursor: Cursor): UseTree {
  const first = cursor.here();
  const afterRoot = cursor.isPunct('::') ? cursor.peek() : cursor.token;
  let prefix: Path;
  if (isPunct(afterRoot, '*') || asGroup(afterRoot, '{')) {
    prefix = { global: cursor.eatPunct('::'), segments: [], span: first };
  } else {
    prefix = parsePath(cursor, 'mod');
    if (!cursor.eatPunct('::')) {
      return { kind: 'simple', prefix, rename: parseRename(cursor), span: cursor.spanFrom(first) };
    }
  }
  if (cursor.eatPunct('*')) return { kind: 'glob', prefix, span: cursor.spanFrom(first) };
  const children = cursor.list(cursor.expectGroup('{'), parseUseTree);
  return { kind: 'nested', prefix, children, span: cursor.spanFrom(first) };
}

function parseRename(cursor: Cursor): string | undefined {
  if (!cursor.eatWord('as')) return undefined;
  return cursor.eatWord('_') ? '_' : cursor.expectName();
}

export function parseExternCrate(cursor: Cursor): ItemKind {
  cursor.expectWord('extern');
  cursor.expectWord('crate');
  const name = cursor.eatWord('self') ? 'self' : cursor.expectName();
  const rename = parseRename(cursor);
  cursor.expectPunct(';');
  return { kind: 'extern-crate', name, rename };
}

export function parseDelegation(cursor: Cursor): ItemKind {
  cursor.expectWord('reuse');
  const base: Type = opensAngle(cursor.token)
    ? parseQualifiedPath(cursor, 'expr')
    : { kind: 'path', path: parsePath(cursor, 'expr') };
  let targets: { name: string; target: Type }[] = [];
  if (!cursor.eatPunct('::')) targets = [{ name: parseRename(cursor) ?? lastName(base), target: base }];
  else if (!cursor.eatPunct('*')) {
    targets = cursor.list(cursor.expectGroup('{'), (inner) => {
      const name = inner.eatWord('self') ? undefined : inner.expectName();
      const target = name === undefined ? base : withSegment(base, name);
      return { name: parseRename(inner) ?? lastName(target), target };
    });
  }
  if (!eatBlock(cursor)) cursor.expectPunct(';');
  return { kind: 'delegation', targets };
}

function lastName(type: Type): string {
  if (type.kind !== 'path' && type.kind !== 'qualified') return '';
  const segments = type.kind === 'path' ? type.path.segments : type.segments;
  return segments.at(-1)?.name ?? '';
}

function withSegment(type: Type, name: string): Type {
  if (type.kind === 'qualified') return { ...type, segments: [...type.segments, { name }] };
  if (type.kind !== 'path') return type;
  return { kind: 'path', path: { ...type.path, segments: [...type.path.segments, { name }] } };
}
