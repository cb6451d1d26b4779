// Makes a generated crate as small as it can be while a test still holds of it.
import { nodesOf, type GeneratedCrate, type Node } from './tree.js';

type Test = (crate: GeneratedCrate) => Promise<boolean>;
type Edit = (node: Node) => readonly Node[];

export async function shrink(start: GeneratedCrate, holds: Test): Promise<GeneratedCrate> {
  let crate = start;
  const attempt = async (candidate: GeneratedCrate): Promise<boolean> => {
    const isBetter = await holds(candidate);
    if (isBetter) crate = candidate;
    return isBetter;
  };
  // The stub makes every later attempt cheaper.
  if (crate.library !== 'stub') await attempt({ ...crate, library: 'stub' });
  for (let before: GeneratedCrate | undefined; before !== crate;) {
    before = crate;
    // From the end, so that an edit does not move the nodes that are still to be tried.
    for (let size = Math.ceil(nodesOf(crate).length / 4); size >= 1; size = Math.floor(size / 2)) {
      for (let end = nodesOf(crate).length; end > 0; end = Math.min(end - size, nodesOf(crate).length))
        await attempt(without(crate, nodesOf(crate).slice(Math.max(0, end - size), end)));
    }
    for (const flag of crate.flags)
      await attempt({ ...crate, flags: crate.flags.filter((other) => other !== flag) });
    for (let index = nodesOf(crate).length - 1; index >= 0; index--) {
      for (let improved = true; improved;) {
        const node = nodesOf(crate)[index];
        improved = false;
        for (const simpler of node ? simplerForms(node) : []) {
          improved = await attempt(edited(crate, (other) => (other === node ? simpler : [other])));
          if (improved) break;
        }
      }
    }
  }
  return crate;
}

function simplerForms(node: Node): (readonly Node[])[] {
  const { attributes, visibility, text, children = [] } = node;
  const forms: (readonly Node[])[] = attributes.map((_, index) => [
    { ...node, attributes: attributes.toSpliced(index, 1) },
  ]);
  if (attributes.length > 1) forms.unshift([{ ...node, attributes: [] }]);
  if (visibility?.startsWith('pub(')) forms.push([{ ...node, visibility: 'pub' }]);
  if (/! \{$|^const _/.test(text)) forms.push(children);
  const bareFunction = text.replace(
    /(fn \w+)(?:<.*?>)?\((&self|&mut self|self)?.*\{ loop \{\} \}$/,
    '$1($2) {}',
  );
  if (bareFunction !== text) forms.push([{ ...node, text: bareFunction }]);
  return forms;
}

/** Also removes the nodes that use a name which is then declared nowhere, since they could not compile. */
function without(crate: GeneratedCrate, removed: readonly Node[]): GeneratedCrate {
  let rest = edited(crate, (node) => (removed.includes(node) ? [] : [node]));
  for (let count = Infinity; nodesOf(rest).length < count;) {
    count = nodesOf(rest).length;
    const lost = namesOf(crate);
    for (const name of namesOf(rest)) lost.delete(name);
    rest = edited(rest, (node) => (node.text.match(/\w+/g)?.some((word) => lost.has(word)) ? [] : [node]));
  }
  return rest;
}

/** An import that keeps its target's name declares nothing new. */
function namesOf(crate: GeneratedCrate): Set<string> {
  const declaring = nodesOf(crate).filter(({ text }) => !text.startsWith('use ') || text.includes(' as '));
  return new Set(declaring.flatMap(({ name }) => name ?? []));
}

function edited(crate: GeneratedCrate, edit: Edit): GeneratedCrate {
  const inList = (nodes: readonly Node[]): Node[] =>
    nodes.flatMap(edit).map((node) => (node.children ? { ...node, children: inList(node.children) } : node));
  return { ...crate, items: inList(crate.items), dependency: inList(crate.dependency) };
}
