// Prints a type as Rust source, which is how the format names the generic parameter behind an `impl Trait`.
import type {
  Bound,
  Constraint,
  GenericArg,
  GenericArgs,
  GenericParam,
  Path,
  Type,
} from '../../model/types.js';

export function typeText(type: GenericArg): string {
  switch (type.kind) {
    case 'path':
      return pathText(type);
    case 'generic':
    case 'lifetime':
      return type.name;
    case 'primitive':
      return type.name === 'never' ? '!' : type.name;
    case 'const':
      return type.text;
    case 'reference':
      return `&${words(type.lifetime, type.mutable && 'mut', typeText(type.to))}`;
    case 'pointer':
      return words(type.mutable ? '*mut' : '*const', typeText(type.to));
    case 'slice':
      return `[${typeText(type.element)}]`;
    case 'array':
      return `[${typeText(type.element)}; ${type.length}]`;
    case 'tuple':
      return type.elements.length === 1 ? `(${listText(type.elements)},)` : `(${listText(type.elements)})`;
    case 'function': {
      const inputs = type.signature.inputs.map((input) => input.type);
      const abi = type.abi !== undefined && `extern "${type.abi}"`;
      return words(
        binderText(type.binder),
        type.unsafe && 'unsafe',
        abi,
        `fn${callText(inputs, type.signature.output)}`,
      );
    }
    case 'dyn':
      return words('dyn', boundsText(type.traits), type.lifetime && `+ ${type.lifetime}`);
    case 'impl':
      return `impl ${boundsText(type.bounds)}`;
    case 'projection': {
      const self = typeText(type.self);
      const prefix = type.trait && !type.shorthand ? `<${self} as ${pathText(type.trait)}>` : self;
      return `${prefix}::${type.name}${argsText(type.args)}`;
    }
    case 'pattern':
      return `${typeText(type.base)} is ${type.pattern}`;
    case 'unsafe-binder':
      return typeText(type.inner);
    case 'infer':
      return '_';
  }
}

function pathText({ name, written = name, args }: Path): string {
  return written + argsText(args);
}

function argsText(args: GenericArgs | undefined): string {
  if (!args) return '';
  if (args.kind === 'return-type') return '(..)';
  if (args.kind === 'parenthesized') return callText(args.inputs, args.output);
  return `<${[...args.args.map(typeText), ...args.constraints.map(constraintText)].join(', ')}>`;
}

function constraintText({ name, args, equals, bounds = [] }: Constraint): string {
  const value = equals ? ` = ${typeText(equals)}` : `: ${boundsText(bounds)}`;
  return name + argsText(args) + value;
}

function boundsText(bounds: readonly Bound[]): string {
  return bounds.map(boundText).join(' + ');
}

function boundText(bound: Bound): string {
  if (bound.kind === 'lifetime') return bound.name;
  if (bound.kind === 'use') return `use<${bound.captures.join(', ')}>`;
  const sign = bound.modifier === '?' ? '?' : '';
  return words(binderText(bound.binder), sign + pathText(bound.trait));
}

function binderText(binder: readonly GenericParam[] = []): string {
  return binder.length === 0 ? '' : `for<${binder.map(({ name }) => name).join(', ')}>`;
}

function callText(inputs: readonly Type[], output: Type | undefined): string {
  return words(`(${listText(inputs)})`, output && `-> ${typeText(output)}`);
}

function listText(types: readonly Type[]): string {
  return types.map(typeText).join(', ');
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
