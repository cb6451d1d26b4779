// Prints an item's declaration on one line, as the source writes it.
import type { Item } from '../../rustdoc-json/format.js';
import { innerOf, isNonExhaustive, printRepr, reprOf } from '../model/attributes.js';
import { itemsOf, type Located } from '../model/definitions.js';
import { type ApiItem, genericsOf, shapeOf } from '../model/items.js';
import { isUnit, printPredicates, printTerm } from './print.js';
import { type Parameter, printHeader, type TermReader } from './read-terms.js';
import type { Side } from './side.js';
import type { Term } from './term.js';

export function printSignature(side: Side, subject: ApiItem): string {
  const { item, crate, kind } = subject;
  const reader = side.normalizer.reader(crate);
  const use = innerOf(item, 'use');
  if (use) return use.is_glob ? `pub use ${use.source}::*` : `pub use ${use.source}`;
  if (kind === 'impl') return printImplHeader(side, subject) + printWhere(reader, item);
  const repr = printRepr(reprOf(item));
  const attributes = [isNonExhaustive(item) && '#[non_exhaustive] ', repr !== 'repr(Rust)' && `#[${repr}] `];
  return attributes.filter(Boolean).join('') + printDeclaration(reader, subject) + printWhere(reader, item);
}

/** Such as `impl<T> From<T> for Wrapper<T>`, without the bounds. */
export function printImplHeader(side: Side, { crate, item }: Located): string {
  const impl = innerOf(item, 'impl');
  if (!impl) return '';
  const reader = side.normalizer.reader(crate);
  const trait = impl.trait ? `${impl.is_negative ? '!' : ''}${printTerm(reader.path(impl.trait))} for ` : '';
  return `impl${printParameters(reader.parameters(impl.generics))} ${trait}${printTerm(reader.type(impl.for))}`;
}

export function printParameters(parameters: readonly Parameter[]): string {
  const printed = parameters.map(({ name, type, default: fallback }) => {
    const declared = type ? `const ${name}: ${printTerm(type)}` : name;
    return fallback ? `${declared} = ${printTerm(fallback)}` : declared;
  });
  return printed.length > 0 ? `<${printed.join(', ')}>` : '';
}

function printDeclaration(reader: TermReader, subject: ApiItem): string {
  const { item, kind, name } = subject;
  const named = name + printParameters(reader.parameters(genericsOf(item)));
  const callable = innerOf(item, 'function');
  if (callable) {
    const { sig, header } = callable;
    const inputs = sig.inputs.map(([pattern, type]) => printInput(pattern, reader.type(type)));
    if (sig.is_c_variadic) inputs.push('...');
    const output = reader.type(sig.output);
    const returned = isUnit(output) ? '' : ` -> ${printTerm(output)}`;
    return `${printHeader(header)}fn ${named}(${inputs.join(', ')})${returned}`;
  }
  const field = innerOf(item, 'struct_field');
  if (field) return `${name}: ${printTerm(reader.type(field))}`;
  const constant = innerOf(item, 'constant') ?? innerOf(item, 'assoc_const');
  if (constant) return `const ${name}: ${printTerm(reader.type(constant.type))}`;
  const global = innerOf(item, 'static');
  if (global)
    return `static ${global.is_mutable ? 'mut ' : ''}${name}: ${printTerm(reader.type(global.type))}`;
  const trait = innerOf(item, 'trait');
  const bounds = reader
    .bounds((trait ?? innerOf(item, 'assoc_type'))?.bounds ?? [])
    .map((each) => printTerm(each));
  const bounded = bounds.length > 0 ? `${named}: ${bounds.join(' + ')}` : named;
  if (trait) return `${trait.is_unsafe ? 'unsafe ' : ''}trait ${bounded}`;
  const alias = innerOf(item, 'type_alias') ?? innerOf(item, 'assoc_type');
  if (alias)
    return alias.type ? `type ${bounded} = ${printTerm(reader.type(alias.type))}` : `type ${bounded}`;
  if (kind === 'variant') return name + printVariantFields(reader, subject);
  if (kind === 'macro') return `${name}!`;
  if (kind === 'attribute macro') return `#[${name}]`;
  if (kind === 'derive macro') return `#[derive(${name})]`;
  return `${kind === 'module' ? 'mod' : kind} ${named}`;
}

export function printInput(pattern: string, type: Term): string {
  const printed = printTerm(type);
  const isShorthand = pattern === 'self' && /^(&('\w+ )?(mut )?)?Self$/.test(printed);
  return isShorthand ? printed.replace('Self', 'self') : `${pattern}: ${printed}`;
}

function printVariantFields(reader: TermReader, { crate, item }: Located): string {
  const shape = shapeOf(item);
  if (!shape || shape.form === 'unit') return '';
  const fields = itemsOf(crate, shape.fields).map((field) => {
    const type = printTerm(reader.type(innerOf(field, 'struct_field') ?? null));
    return shape.form === 'tuple' ? type : `${field.name ?? ''}: ${type}`;
  });
  return shape.form === 'tuple' ? `(${fields.join(', ')})` : ` { ${fields.join(', ')} }`;
}

function printWhere(reader: TermReader, item: Item): string {
  const clauses = printPredicates(reader.predicates(genericsOf(item)));
  return clauses.length > 0 ? ` where ${clauses.join(', ')}` : '';
}
