// `reuse path as name;` declares a function with the signature of the one that it names.
import { childrenOf, type FunctionItem, type Item, type ItemBase } from '../../model/items.js';
import { NO_GENERICS } from '../../model/types.js';
import type * as ast from '../syntax/ast.js';
import type { TypeLowering } from './types.js';

export function lowerDelegation(
  kind: 'fn' | 'method',
  syntax: ast.ItemOf<'delegation'>,
  base: ItemBase,
  types: TypeLowering,
): FunctionItem {
  const target = syntax.targets.find(({ name }) => name === base.name)?.target;
  const reused = target && findReused(target, types);
  if (!reused || !('signature' in reused))
    return { kind, ...base, generics: NO_GENERICS, signature: { inputs: [] } };
  const { generics, signature, unsafe, async, abi } = reused;
  return { kind, ...base, generics, signature, unsafe, async, abi, const: reused.const };
}

function findReused(target: ast.Type, { context, origin }: TypeLowering): Item | undefined {
  if (target.kind !== 'path' && target.kind !== 'qualified') return undefined;
  const path = target.kind === 'path' ? target.path : target.trait;
  const found =
    path && context.tree.resolver.resolvePath(path, target.kind === 'path' ? 'value' : 'type', origin);
  const item = found && context.item(found.resolution.id);
  if (item?.kind !== 'trait') return item;
  const name = (target.kind === 'qualified' ? target.segments : path?.segments)?.at(-1)?.name;
  return childrenOf(item).find((member) => member.name === name);
}
