// Matches a query's types against one signature, by backtracking.
//
// Parameters match in any order, and generics by position. A pattern may also match inside a transparent type (a
// reference, a tuple, `Option`, `Box`…) or among the bounds of a type parameter. Each of the query's type parameters
// stands for one of the function's, and no two for the same.
import { hasArguments, type Pattern } from './resolve-types.js';
import { parameterOf, type Parameter, type Signature, type TypeNode } from './signature.js';
import { normalize } from './spelling.js';

export interface Match {
  /** The nodes that a pattern matched. */
  readonly matched: ReadonlySet<TypeNode>;
  /** The transparent types that were unwrapped to find a match, and for which pattern. */
  readonly opened: ReadonlyMap<TypeNode, Pattern>;
  /** By the position of the query's parameter. */
  readonly parameters: readonly (Parameter | undefined)[];
}

/** A limit is needed because bounds can refer to each other in a cycle. */
const MAX_UNBOXING = 5;
/** A signature that takes more tries than this counts as no match, so that no query can hang a page. */
const MAX_STEPS = 20_000;

export function matchSignature(
  signature: Signature,
  inputs: readonly Pattern[],
  outputs: readonly Pattern[],
): Match | undefined {
  const matcher = new Matcher(signature);
  if (
    !matcher.anyOrder(signature.inputs, inputs, () => matcher.anyOrder(signature.output, outputs, () => true))
  )
    return undefined;
  return {
    matched: new Set(matcher.matched),
    opened: new Map(matcher.opened),
    parameters: matcher.parameters,
  };
}

/** A continuation that matches the rest of the query. When it fails, the caller backtracks. */
type Rest = () => boolean;

class Matcher {
  readonly matched: TypeNode[] = [];
  readonly opened: [TypeNode, Pattern][] = [];
  readonly parameters: (Parameter | undefined)[] = [];
  private steps = 0;

  constructor(private readonly signature: Signature) {}

  anyOrder(nodes: readonly TypeNode[], patterns: readonly Pattern[], rest: Rest): boolean {
    const pattern = patterns.at(-1);
    if (!pattern) return rest();
    // When several positions match, highlight the one that rustdoc highlights.
    const backwards = patterns.length > 1 || hasArguments(pattern);
    return this.take(nodes, pattern, backwards, 0, (unused) =>
      this.anyOrder(unused, patterns.slice(0, -1), rest),
    );
  }

  private inOrder(nodes: readonly TypeNode[], patterns: readonly Pattern[], rest: Rest): boolean {
    const [pattern] = patterns;
    if (!pattern) return rest();
    const [node, ...others] = nodes;
    return (
      node !== undefined &&
      this.atPosition(node, pattern, 0, () => this.inOrder(others, patterns.slice(1), rest))
    );
  }

  /** Order also holds inside a transparent type: only its first argument stands at this position. Bounds have none. */
  private atPosition(node: TypeNode, pattern: Pattern, depth: number, rest: Rest): boolean {
    if (++this.steps > MAX_STEPS) return false;
    if (this.same(node, pattern, rest)) return true;
    const inside = depth < MAX_UNBOXING ? this.inside(node) : [];
    return inside
      .slice(0, node.type?.[0] ? 1 : undefined)
      .some((inner) =>
        this.noting(this.opened, [node, pattern], () => this.atPosition(inner, pattern, depth + 1, rest)),
      );
  }

  /** Matches the pattern against one of the nodes, or a type inside one, and passes the unused nodes on. */
  private take(
    nodes: readonly TypeNode[],
    pattern: Pattern,
    backwards: boolean,
    depth: number,
    rest: (unused: TypeNode[]) => boolean,
  ): boolean {
    if (++this.steps > MAX_STEPS) return false;
    const places = backwards ? [...nodes.entries()].reverse() : [...nodes.entries()];
    if (places.some(([i, node]) => this.same(node, pattern, () => rest(nodes.toSpliced(i, 1))))) return true;
    return places.some(([i, node]) => {
      const inside = depth < MAX_UNBOXING ? this.inside(node) : [];
      const goOn = (unused: TypeNode[]): boolean => rest(nodes.toSpliced(i, 1, ...unused));
      return (
        inside.length > 0 &&
        this.noting(this.opened, [node, pattern], () =>
          this.take(inside, pattern, backwards, depth + 1, goOn),
        )
      );
    });
  }

  private inside(node: TypeNode): readonly TypeNode[] {
    if (!node.type) return parameterOf(this.signature, node)?.bounds ?? [];
    return node.type[4] ? [...node.generics, ...node.bindings.flatMap(([, values]) => values)] : [];
  }

  private same(node: TypeNode, pattern: Pattern, rest: Rest): boolean {
    if (pattern.parameter !== undefined) return this.assign(pattern.parameter, node, rest);
    if (!pattern.types.has(node.head)) return false;
    // An associated type that the query does not name can be given by position: `Iterator<T>`.
    const unnamed = node.bindings.filter(
      ([name]) => !pattern.bindings.some(([named]) => named === normalize(name)),
    );
    const positional = [...node.generics, ...unnamed.flatMap(([, values]) => values)];
    return this.noting(this.matched, node, () =>
      this.bindings(node, pattern.bindings, () => this.inOrder(positional, pattern.generics, rest)),
    );
  }

  private bindings(node: TypeNode, wanted: Pattern['bindings'], rest: Rest): boolean {
    const [first, ...others] = wanted;
    if (!first) return rest();
    const values = node.bindings.find(([name]) => normalize(name) === first[0])?.[1];
    return values !== undefined && this.anyOrder(values, first[1], () => this.bindings(node, others, rest));
  }

  private assign(position: number, node: TypeNode, rest: Rest): boolean {
    const parameter = parameterOf(this.signature, node);
    const before = this.parameters[position];
    if (!parameter || (before ? before !== parameter : this.parameters.includes(parameter))) return false;
    this.parameters[position] = parameter;
    if (this.noting(this.matched, node, rest)) return true;
    this.parameters[position] = before;
    return false;
  }

  private noting<T>(notes: T[], note: T, rest: Rest): boolean {
    notes.push(note);
    if (rest()) return true;
    notes.pop();
    return false;
  }
}
