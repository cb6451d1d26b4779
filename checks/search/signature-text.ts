// Writes an indexed signature much as Rust would: `(&mut Vec<T>, F) -> bool where F: Fn(T) -> bool`.
import type { Signature, SignatureType } from './search.js';

const SYMBOLS = new Map([
  ['unit', '()'],
  ['never', '!'],
]);

/** Bounds and where clauses are sorted, since their order means nothing to a search. */
export function signatureText({ inputs, output, parameters }: Signature): string {
  const list = (types: readonly SignatureType[]): string => types.map(text).join(', ');
  const sum = (types: readonly SignatureType[]): string => types.map(text).sort().join(' + ');
  const returning = (types: readonly SignatureType[]): string =>
    list(types) === '()' ? '' : ` -> ${list(types) || '_'}`;

  function text({ name, primitive, parameter, generics, bindings }: SignatureType): string {
    if (name === '') {
      const bounds = parameter === undefined ? generics : (parameters[parameter]?.bounds ?? []);
      return `impl ${sum(bounds) || '_'}`;
    }
    if (primitive && name !== 'fn') return primitiveText(name, generics.map(text));
    if (/^(fn|(Async)?Fn(Mut|Once)?)$/.test(name)) {
      return `${name}(${list(generics)})${bindings[0] ? returning(bindings[0][1]) : ''}`;
    }
    const stated = bindings.filter(([key, [value]]) => value?.name !== `${name}::${key}`);
    const args = [...generics.map(text), ...stated.map(([key, values]) => `${key} = ${sum(values) || '_'}`)];
    return args.length > 0 ? `${name}<${args.join(', ')}>` : name;
  }

  const clauses = parameters
    .filter(({ name, bounds }) => name !== '' && bounds.length > 0)
    .map(({ name, bounds }) => `${name}: ${sum(bounds)}`);
  const whereClause = clauses.length > 0 ? ` where ${clauses.sort().join(', ')}` : '';
  return `(${list(inputs)})${returning(output)}${whereClause}`;
}

function primitiveText(name: string, args: readonly string[]): string {
  const mutable = args[0] === 'mut';
  const target = args[mutable ? 1 : 0] ?? '_';
  switch (name) {
    case 'reference':
      return `&${mutable ? 'mut ' : ''}${target}`;
    case 'pointer':
      return `*${mutable ? 'mut' : 'const'} ${target}`;
    case 'slice':
      return `[${target}]`;
    case 'array':
      return `[${target}; _]`;
    case 'tuple':
      return `(${args.join(', ')}${args.length === 1 ? ',' : ''})`;
    default:
      return SYMBOLS.get(name) ?? name;
  }
}
