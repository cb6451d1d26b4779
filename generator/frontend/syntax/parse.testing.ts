// Short ways for tests to get from Rust text to syntax, and from syntax back to one line of text.
import type { Bound, GenericArg, GenericArgs, Item, ItemOf, Path, Type } from './ast.js';
import { parseFile, printTokens } from './index.js';
import { type Edition, SourceFile, type SyntaxProblem } from './source-file.js';

export function parse(text: string, edition: Edition = 2021): { items: Item[]; problems: string[] } {
  const problems: SyntaxProblem[] = [];
  const { items } = parseFile(new SourceFile('lib.rs', text, edition), problems);
  return { items, problems: problems.map(showProblem) };
}

export function showProblem({ span, message }: SyntaxProblem): string {
  const { line, column } = span.file.position(span.start);
  return `${line}:${column} ${message}`;
}

/** The first item of this kind in a text that must have no problems. */
export function itemOf<Kind extends Item['kind']>(kind: Kind, text: string, edition?: Edition): ItemOf<Kind> {
  const { items, problems } = parse(text, edition);
  const item = items.find((candidate): candidate is ItemOf<Kind> => candidate.kind === kind);
  if (!item || problems.length > 0) throw new Error(problems.join('\n') || `no ${kind} in ${text}`);
  return item;
}

/** With every trait object in parentheses, so that a test sees what a `+` belongs to. */
export function showType(type: Type): string {
  switch (type.kind) {
    case 'path':
      return showPath(type.path);
    case 'qualified':
      return `<${showType(type.self)}${type.trait ? ` as ${showPath(type.trait)}` : ''}>::${type.segments.map((segment) => segment.name).join('::')}`;
    case 'reference':
      return `&${type.lifetime ? `${type.lifetime} ` : ''}${type.mutable ? 'mut ' : ''}${showType(type.inner)}`;
    case 'pointer':
      return `*${type.mutable ? 'mut' : 'const'} ${showType(type.inner)}`;
    case 'slice':
      return `[${showType(type.inner)}]`;
    case 'array':
      return `[${showType(type.inner)}; ${printTokens(type.length.tokens)}]`;
    case 'tuple':
      return `(${type.elements.map((element) => `${showType(element)},`).join(' ')})`;
    case 'fn':
      return `fn(${type.signature.params.map((param) => showType(param.type)).join(', ')})${showOutput(type.signature.output)}`;
    case 'dyn':
    case 'impl':
      return `(${type.kind} ${showBounds(type.bounds)})`;
    default:
      return type.kind;
  }
}

export function showBounds(bounds: Bound[]): string {
  const show = (bound: Bound): string => {
    if (bound.kind !== 'trait') return bound.kind === 'use' ? `use<${bound.args.join(', ')}>` : bound.name;
    const marks = [
      bound.binder.length > 0 && 'for',
      bound.constness && `${bound.constness}-const`,
      bound.polarity,
    ];
    return [...marks.filter(Boolean), showPath(bound.path)].join(' ');
  };
  return bounds.map(show).join(' + ');
}

export function showPath(path: Path): string {
  const leading = path.global ? '::' : '';
  const root = path.dollarCrate === undefined ? leading : `$${path.dollarCrate}::`;
  return root + path.segments.map(({ name, args }) => name + (args ? showArgs(args) : '')).join('::');
}

function showArgs(args: GenericArgs): string {
  if (args.kind === 'return-type') return '(..)';
  if (args.kind === 'paren') return `(${args.inputs.map(showType).join(', ')})${showOutput(args.output)}`;
  const constraints = args.constraints.map((constraint) =>
    constraint.kind === 'equals'
      ? `${constraint.name} = ${showArg(constraint.value)}`
      : `${constraint.name}: ${showBounds(constraint.bounds)}`,
  );
  return `<${[...args.args.map(showArg), ...constraints].join(', ')}>`;
}

function showArg(arg: GenericArg): string {
  if (arg.kind === 'const') return `const ${printTokens(arg.value.tokens)}`;
  return arg.kind === 'type' ? showType(arg.type) : arg.name;
}

function showOutput(output: Type | undefined): string {
  return output ? ` -> ${showType(output)}` : '';
}
