// Unpacks a stored signature into a tree in which each node is a distinct object.
import type { StoredSignature, Term, TypeRow } from './format.js';

export interface Signature {
  readonly inputs: readonly TypeNode[];
  readonly output: readonly TypeNode[];
  readonly parameters: readonly Parameter[];
}

export interface Parameter {
  /** Empty for an `impl Trait`. */
  readonly name: string;
  readonly bounds: readonly TypeNode[];
}

export interface TypeNode {
  /** As in `Term`. */
  readonly head: number;
  /** Missing for a type parameter. */
  readonly type?: TypeRow;
  readonly generics: readonly TypeNode[];
  readonly bindings: readonly (readonly [string, readonly TypeNode[]])[];
}

export function unpackSignature(
  [, inputs, output, parameters]: StoredSignature,
  types: readonly TypeRow[],
): Signature {
  const node = (term: Term): TypeNode => {
    const [head, generics, bindings = []] = typeof term === 'number' ? [term, []] : term;
    return {
      head,
      type: types[head],
      generics: generics.map(node),
      bindings: bindings.map(([name, values]) => [name, values.map(node)]),
    };
  };
  return {
    inputs: inputs.map(node),
    output: output.map(node),
    parameters: parameters.map(([name, bounds]) => ({ name, bounds: bounds.map(node) })),
  };
}

export function parameterOf(signature: Signature, node: TypeNode): Parameter | undefined {
  return node.head < 0 ? signature.parameters[-node.head - 1] : undefined;
}
