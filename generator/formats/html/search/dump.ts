// Lists the whole content of an index, independently of its storage format.
import { append } from '../../../../platform/grouping.js';
import type { DumpedEntry, DumpedSignature, DumpedType } from './api.js';
import { fromGaps } from './format.js';
import type { IndexReader } from './read-index.js';
import { rowOf } from './rows.js';
import { parameterOf, unpackSignature, type Signature, type TypeNode } from './signature.js';

export async function dumpIndex(index: IndexReader): Promise<DumpedEntry[]> {
  const [summaries, types] = await Promise.all([index.all('desc'), index.all('type')]);
  const aliases = new Map<number, string[]>();
  for (const [alias, id] of await index.all('alias')) append(aliases, id, alias);
  const signatures = new Map<number, DumpedSignature>();
  for (const [stored, entries] of await index.all('signature')) {
    const signature = dumpSignature(unpackSignature(stored, types));
    for (const id of fromGaps(entries)) signatures.set(id, signature);
  }
  return (await index.entries([...summaries.keys()])).map((entry) => {
    const { id, fullPath, name, kind, href } = rowOf(entry);
    return {
      path: fullPath,
      name,
      kind,
      href,
      parent: entry.path[4] ?? entry.path[2],
      trait: entry.origin?.[3],
      signature: signatures.get(id),
      aliases: aliases.get(id) ?? [],
      summary: summaries[id] ?? '',
    };
  });
}

function dumpSignature(signature: Signature): DumpedSignature {
  const isSearchable = ({ type }: TypeNode): boolean => !type || type[1] !== '' || type[0] === '';
  const list = (nodes: readonly TypeNode[]): DumpedType[] =>
    nodes.filter(isSearchable).map((node) => ({
      name: node.type?.[0] ?? parameterOf(signature, node)?.name ?? '',
      primitive: node.type?.[1] === 'primitive',
      parameter: node.head < 0 ? -node.head - 1 : undefined,
      generics: list(node.generics),
      bindings: node.bindings.map(([name, values]) => [name, list(values)]),
    }));
  return {
    inputs: list(signature.inputs),
    output: list(signature.output),
    parameters: signature.parameters.map(({ name, bounds }) => ({ name, bounds: list(bounds) })),
  };
}
