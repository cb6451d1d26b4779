// Prints the header of an impl.
import { docOption } from '../../../model/attributes.js';
import type { ImplItem } from '../../../model/items.js';
import { typeArguments, type Path, type Type } from '../../../model/types.js';
import { html, type Html } from '../../../markup/index.js';
import { linked, linkedPrimitive, type Links } from '../context/links.js';
import { functionPointerPrefix, printOutput, printParams, printPath, printType } from './types.js';
import { printWhereClause } from './where-clause.js';

/** With `qualified`, the implementing type is printed with its module path. */
export function printImplHeader(impl: ImplItem, links: Links, qualified = false): Html {
  const variadic = docOption(impl, 'fake_variadic') !== undefined;
  const trait =
    impl.trait &&
    html`${impl.negative && '!'}${(variadic && printVariadicPath(impl.trait, links)) || printPath(impl.trait, links)} for `;
  const type = (variadic && printVariadic(impl.for, links)) || printType(impl.for, links, qualified);
  return html`impl${printParams(impl.generics.params, links)} ${trait}${type}${printWhereClause(impl.generics, 'block', links)}`;
}

/** Under `#[doc(fake_variadic)]`, an impl for a tuple, array or function of one element stands for every length. */
function printVariadic(type: Type, links: Links): Html | undefined {
  const series = (prefix: string, types: readonly Type[]): Html | undefined => {
    const [only] = types;
    if (types.length !== 1 || only?.kind !== 'generic') return undefined;
    const text = `${prefix}(${only.name}₁, ${only.name}₂, …, ${only.name}ₙ${type.kind === 'function' && type.signature.variadic ? ', ...' : ''})`;
    return linkedPrimitive('tuple', text, links, '#trait-implementations-1');
  };
  if (type.kind === 'tuple') return series('', type.elements);
  if (type.kind === 'path') return printVariadicPath(type, links);
  if (type.kind === 'array' && type.element.kind === 'generic' && type.length === '1') {
    return linkedPrimitive('array', `[${type.element.name}; N]`, links);
  }
  if (type.kind !== 'function') return undefined;
  const inputs = series(
    'fn',
    type.signature.inputs.map((input) => input.type),
  );
  return (
    inputs && html`${functionPointerPrefix(type, links)}${inputs}${printOutput(type.signature.output, links)}`
  );
}

function printVariadicPath(path: Path, links: Links): Html | undefined {
  const [only, ...others] = typeArguments(path);
  const inner = only && others.length === 0 ? printVariadic(only, links) : undefined;
  return inner && html`${linked(path.id, path.name, links)}&lt;${inner}&gt;`;
}
