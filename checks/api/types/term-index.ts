// Finds the patterns that could match some terms, without trying each of them. It is a discrimination tree.
import { isVariable, subterms, type Term } from './term.js';

interface Node {
  readonly children: Map<string, Node>;
  /** The positions of the values whose patterns end here. */
  readonly ends: number[];
}

const WILDCARD = '';

export class TermIndex<Value> {
  private readonly root = emptyNode();

  constructor(
    private readonly values: readonly Value[],
    patternsOf: (value: Value) => readonly Term[],
  ) {
    values.forEach((value, position) => patternsOf(value).reduce(insert, this.root).ends.push(position));
  }

  /** In their order, the values whose patterns a `Matcher` may accept. It would reject all the others. */
  candidates(targets: readonly Term[]): readonly Value[] {
    // Any pattern fits an `impl Trait`.
    if (subterms(...targets).some(({ kind }) => kind === 'impl')) return this.values;
    const positions = targets.reduce(follow, [this.root]).flatMap(({ ends }) => ends);
    return positions
      .sort((a, b) => a - b)
      .map((position) => this.values[position])
      .filter((value) => value !== undefined);
  }
}

/** Returns the node at the end of the pattern. */
function insert(node: Node, pattern: Term): Node {
  // An alias or a default can stand for another type on the other side, and still match.
  const isOpen = isVariable(pattern) || pattern.alias !== undefined || pattern.isDefault === true;
  const key = isOpen ? WILDCARD : keyOf(pattern);
  let child = node.children.get(key);
  if (!child) node.children.set(key, (child = emptyNode()));
  return isOpen ? child : pattern.args.reduce(insert, child);
}

/** Returns the nodes that the target leads to from any of `nodes`. */
function follow(nodes: Node[], target: Term): Node[] {
  if (nodes.length === 0) return nodes;
  const childrenAt = (key: string): Node[] => nodes.flatMap(({ children }) => children.get(key) ?? []);
  return [...childrenAt(WILDCARD), ...target.args.reduce(follow, childrenAt(keyOf(target)))];
}

function keyOf({ kind, id, args }: Term): string {
  return `${kind} ${id} ${args.length}`;
}

function emptyNode(): Node {
  return { children: new Map(), ends: [] };
}
