// Prints a signature, and highlights the parts that matched the query.
import type { MarkedText, ShownSignature } from './api.js';
import type { Match } from './match-signature.js';
import { hasArguments } from './resolve-types.js';
import { parameterOf, type Parameter, type Signature, type TypeNode } from './signature.js';

const CALLABLE: ReadonlySet<string> = new Set([
  'fn',
  'Fn',
  'FnMut',
  'FnOnce',
  'AsyncFn',
  'AsyncFnMut',
  'AsyncFnOnce',
]);
const SYMBOLS = new Map([
  ['unit', '()'],
  ['never', '!'],
]);

export function showSignature(
  signature: Signature,
  match: Match,
  queryParameters: readonly string[],
): ShownSignature {
  const writer = new Writer(signature, match);
  writer.list(signature.inputs, ', ');
  writer.text(' -> ');
  writer.list(signature.output, ', ');
  const involved = [...match.matched, ...match.opened.keys()].map((node) => parameterOf(signature, node));
  const whereClauses = signature.parameters
    .filter(
      (parameter) => parameter.name !== '' && parameter.bounds.length > 0 && involved.includes(parameter),
    )
    .map(({ name, bounds }) => ({
      parameter: name,
      bounds: new Writer(signature, match).list(bounds, ' + '),
    }));
  const matches = queryParameters.flatMap((query, position) => {
    const parameter = match.parameters[position]?.name;
    return parameter ? [{ query, parameter }] : [];
  });
  return { type: writer.pieces, whereClauses, matches };
}

class Writer {
  readonly pieces: string[] = [''];

  constructor(
    private readonly signature: Signature,
    private readonly match: Match,
  ) {}

  text(text: string, marked = false): void {
    const inMark = this.pieces.length % 2 === 0;
    this.pieces.push(inMark === marked ? `${this.pieces.pop()}${text}` : text);
  }

  list(nodes: readonly TypeNode[], separator: string, marked = false): MarkedText {
    for (const [i, node] of nodes.entries()) {
      if (i > 0) this.text(separator);
      this.node(node, marked);
    }
    return this.pieces;
  }

  private node(node: TypeNode, forced = false): void {
    const marked = forced || this.match.matched.has(node);
    const parameter = parameterOf(this.signature, node);
    const [name = '', kind] = node.type ?? [];
    if (parameter) this.parameter(node, parameter, marked);
    else if (name === '') this.list(node.generics, ' + ');
    else if (isCallable(node)) this.callable(node, name, marked);
    else if (kind === 'primitive') this.primitive(node, name, marked);
    else this.named(node, name, marked);
  }

  /** A parameter is marked for its bound when that is a plain name. Otherwise the where clause shows what matched. */
  private parameter(node: TypeNode, { name, bounds }: Parameter, marked: boolean): void {
    const wanted = this.match.opened.get(node);
    const standsForBound = wanted !== undefined && !hasArguments(wanted) && !bounds.some(isCallable);
    if (name !== '') this.text(name, marked || standsForBound);
    else if (bounds.length === 0) this.text('_', marked);
    else this.list(bounds, ' + ', marked);
  }

  private callable({ generics, bindings, type }: TypeNode, name: string, marked: boolean): void {
    this.text(name, marked);
    this.text(' (');
    this.list(generics, ', ');
    this.text(')');
    const output = bindings[0]?.[1] ?? [];
    const isImplied = output.every((node) => node.type?.[0] === 'unit' && !this.match.matched.has(node));
    if (isImplied && type?.[1] !== 'primitive') return;
    this.text(' -> ');
    this.list(output, ', ');
  }

  private primitive({ generics }: TypeNode, name: string, marked: boolean): void {
    if (name === 'reference' || name === 'pointer') {
      const [first, second] = generics;
      const pointer = second ? '*' : '*const ';
      this.text(name === 'reference' ? '&' : pointer, marked);
      if (first && second) {
        this.text('mut', this.match.matched.has(first));
        this.text(' ', this.match.matched.has(first) && this.match.matched.has(second));
      }
      this.list(generics.slice(-1), '');
    } else if (generics.length > 0) {
      this.text(name === 'tuple' ? '(' : '[', marked);
      this.list(generics, ', ');
      this.text(name === 'tuple' ? ')' : ']', marked);
    } else this.text(SYMBOLS.get(name) ?? name, marked);
  }

  private named({ generics, bindings }: TypeNode, name: string, marked: boolean): void {
    this.text(name, marked);
    // Omit a redundant binding such as `Iterator<Item = Iterator::Item>`.
    const shown = bindings.filter(
      ([key, [value]]) => !value || parameterOf(this.signature, value)?.name !== `${name}::${key}`,
    );
    if (generics.length + shown.length === 0) return;
    this.text('<');
    this.list(generics, ', ');
    for (const [i, [key, values]] of shown.entries()) {
      this.text(`${generics.length + i > 0 ? ', ' : ''}${key}=`);
      this.list(values, ' + ');
    }
    this.text('>');
  }
}

function isCallable({ type, bindings }: TypeNode): boolean {
  return CALLABLE.has(type?.[0] ?? '') && bindings[0]?.[0] === 'Output';
}
