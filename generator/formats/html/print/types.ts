// Prints types, paths and bounds, with a link on every name that has a page.
import { memberId } from '../../../model/ids.js';
import type {
  Bound,
  Constraint,
  FunctionPointer,
  GenericArg,
  GenericArgs,
  GenericParam,
  Path,
  Projection,
  TraitBound,
  Type,
} from '../../../model/types.js';
import { html, join, NOTHING, textOf, type Content, type Html } from '../../../markup/index.js';
import { linked, linkedPrimitive, NO_LINKS, type Links } from '../context/links.js';

type TypeOf<Kind extends Type['kind']> = Extract<Type, { kind: Kind }>;

/** With `qualified`, the outermost path includes its module, to distinguish two types with the same name. */
export function printType(type: Type, links: Links, qualified = false): Html {
  switch (type.kind) {
    case 'path':
      return printPath(type, links, qualified);
    case 'generic':
      return html`${type.name}`;
    case 'primitive':
      return linkedPrimitive(type.name, type.name === 'never' ? '!' : type.name, links);
    case 'reference':
      return printReference(type, links, qualified);
    case 'pointer':
      return printPointer(type, links);
    case 'slice':
      return isParameter(type.element)
        ? linkedPrimitive('slice', `[${type.element.name}]`, links)
        : html`[${printType(type.element, links)}]`;
    case 'array':
      return isParameter(type.element)
        ? linkedPrimitive('array', `[${type.element.name}; ${type.length}]`, links)
        : html`[${printType(type.element, links)}; ${linkedPrimitive('array', type.length, links)}]`;
    case 'tuple':
      return printTuple(type.elements, links);
    case 'function':
      return printFunctionPointer(type, links);
    case 'dyn': {
      const lifetime = type.lifetime && ` + ${type.lifetime}`;
      return html`dyn ${printBounds(type.traits, links)}${lifetime}`;
    }
    case 'impl':
      return html`impl ${printBounds(type.bounds, links)}`;
    case 'projection':
      return printProjection(type, links);
    case 'pattern':
      return html`${printType(type.base, links, qualified)} is ${type.pattern}`;
    case 'unsafe-binder':
      return html`${printBinder(type.binder, links, 'unsafe')}${printType(type.inner, links)}`;
    case 'infer':
      return html`_`;
  }
}

export function typeText(type: Type): string {
  if (type.kind === 'generic' || (type.kind === 'path' && !type.args)) return type.name;
  return textOf(printType(type, NO_LINKS));
}

export function pathText(path: Path): string {
  return path.args ? textOf(printPath(path, NO_LINKS)) : path.name;
}

export function printPath(path: Path, links: Links, qualified = false): Html {
  const place = qualified && path.id !== undefined ? links.linkTo(path.id)?.path : undefined;
  const name = place
    ? html`${place.slice(0, -1).join('::')}::${linked(path.id, place.at(-1), links)}`
    : linked(path.id, path.name, links);
  return path.args ? html`${name}${printArgs(path.args, links)}` : name;
}

export function printBounds(bounds: readonly Bound[], links: Links, separator = ' + '): Html {
  return join(
    bounds.map((bound) => printBound(bound, links)),
    separator,
  );
}

/** `<'a, T: Copy = u8>`, or nothing. */
export function printParams(params: readonly GenericParam[], links: Links): Html {
  if (params.length === 0) return NOTHING;
  return html`&lt;${commas(params.map((param) => printParam(param, links)))}&gt;`;
}

/** `for<'a> `, or nothing. */
export function printBinder(
  binder: readonly GenericParam[] | undefined,
  links: Links,
  keyword = 'for',
): Html {
  return binder?.length ? html`${keyword}${printParams(binder, links)} ` : NOTHING;
}

/** ` -> T`, or nothing for `()`. */
export function printOutput(output: Type | undefined, links: Links): Html {
  if (!output || (output.kind === 'tuple' && output.elements.length === 0)) return NOTHING;
  return html` -&gt; ${printType(output, links)}`;
}

export function printAbi(abi: string | undefined): Html {
  return abi === undefined || abi === 'Rust' ? NOTHING : html`extern &quot;${abi}&quot; `;
}

/** `&'a mut `. */
export function referencePrefix({ lifetime, mutable }: TypeOf<'reference'>): string {
  const reference = lifetime ? `&${lifetime} ` : '&';
  return mutable ? `${reference}mut ` : reference;
}

export function commas(parts: readonly Content[]): Html {
  return join(parts, ', ');
}

function printReference(type: TypeOf<'reference'>, links: Links, qualified: boolean): Html {
  const { to } = type;
  const prefix = referencePrefix(type);
  if (isParameter(to)) return linkedPrimitive('reference', prefix + to.name, links);
  const inner = printType(to, links, qualified);
  return isSum(to) ? html`${prefix}(${inner})` : html`${prefix}${inner}`;
}

/** A type made of parameters alone is linked as a whole. `Self` does not count as one. */
function isParameter(type: Type): type is TypeOf<'generic'> {
  return type.kind === 'generic' && type.name !== 'Self';
}

/** Whether a `+` in the type would be ambiguous behind a `&`. */
function isSum(type: Type): boolean {
  if (type.kind === 'dyn') return type.traits.length > 1 || type.lifetime !== undefined;
  return type.kind === 'impl' && type.bounds.length > 1;
}

function printPointer({ mutable, to }: TypeOf<'pointer'>, links: Links): Html {
  const prefix = mutable ? '*mut ' : '*const ';
  if (isParameter(to)) return linkedPrimitive('pointer', prefix + to.name, links);
  return html`${linkedPrimitive('pointer', prefix, links)}${printType(to, links)}`;
}

function printTuple(elements: readonly Type[], links: Links): Html {
  if (elements.length === 0) return linkedPrimitive('unit', '()', links);
  const printed = commas(elements.map((element) => printType(element, links)));
  const tuple = html`(${printed}${elements.length === 1 && ','})`;
  return elements.every(isParameter) ? linkedPrimitive('tuple', tuple, links) : tuple;
}

function printFunctionPointer(type: FunctionPointer, links: Links): Html {
  const { inputs, output, variadic } = type.signature;
  const parameters: Content[] = inputs.map(({ name, type }) =>
    name ? html`${name}: ${printType(type, links)}` : printType(type, links),
  );
  if (variadic) parameters.push('...');
  const keyword = linkedPrimitive('fn', 'fn', links);
  return html`${functionPointerPrefix(type, links)}${keyword}(${commas(parameters)})${printOutput(output, links)}`;
}

/** The binder and qualifiers before a function pointer's `fn`. */
export function functionPointerPrefix(type: FunctionPointer, links: Links): Html {
  return html`${printBinder(type.binder, links)}${type.unsafe && 'unsafe '}${printAbi(type.abi)}`;
}

function printProjection({ self, trait, name, args, shorthand }: Projection, links: Links): Html {
  const base = printType(self, links);
  const qualifier = trait && !shorthand ? html`&lt;${base} as ${printPath(trait, links)}&gt;` : base;
  const selfId = self.kind === 'path' ? self.id : undefined;
  const owner = trait ? trait.id : selfId;
  const link = owner === undefined ? undefined : links.linkTo(memberId(owner, 'associatedtype', name));
  const member = link
    ? html`<a class="associatedtype" href="${link.url}" title="type ${link.path.join('::')}::${name}">${name}</a>`
    : name;
  return html`${qualifier}::${member}${args && printArgs(args, links)}`;
}

function printArgs(args: GenericArgs, links: Links): Html {
  switch (args.kind) {
    case 'angle': {
      const parts = args.args.map((arg) => printArg(arg, links));
      for (const constraint of args.constraints) parts.push(printConstraint(constraint, links));
      return parts.length > 0 ? html`&lt;${commas(parts)}&gt;` : NOTHING;
    }
    case 'parenthesized':
      return html`(${commas(args.inputs.map((input) => printType(input, links)))})${printOutput(args.output, links)}`;
    case 'return-type':
      return html`(..)`;
  }
}

function printArg(arg: GenericArg, links: Links): Content {
  if (arg.kind === 'lifetime') return arg.name;
  return arg.kind === 'const' ? arg.text : printType(arg, links);
}

function printConstraint({ name, args, equals, bounds }: Constraint, links: Links): Html {
  const subject = html`${name}${args && printArgs(args, links)}`;
  if (equals) return html`${subject} = ${printArg(equals, links)}`;
  return bounds?.length ? html`${subject}: ${printBounds(bounds, links)}` : subject;
}

function printBound(bound: Bound, links: Links): Content {
  switch (bound.kind) {
    case 'trait':
      return printTraitBound(bound, links);
    case 'lifetime':
      return bound.name;
    case 'use':
      return `use<${bound.captures.join(', ')}>`;
  }
}

/** `const` and `[const]` are unstable, and are left out as rustdoc leaves them out. */
function printTraitBound({ trait, binder, modifier }: TraitBound, links: Links): Html {
  const polarity = modifier === '?' || modifier === '!' ? modifier : '';
  return html`${polarity}${printBinder(binder, links)}${printPath(trait, links)}`;
}

function printParam(param: GenericParam, links: Links): Content {
  switch (param.kind) {
    case 'lifetime':
      return param.outlives.length > 0 ? `${param.name}: ${param.outlives.join(' + ')}` : param.name;
    case 'type': {
      const bounds = param.bounds.length > 0 && html`: ${printBounds(param.bounds, links)}`;
      const defaultType = param.default && html` = ${printType(param.default, links)}`;
      return html`${param.name}${bounds}${defaultType}`;
    }
    case 'const': {
      const defaultValue = param.default && ` = ${param.default}`;
      return html`const ${param.name}: ${printType(param.type, links)}${defaultValue}`;
    }
  }
}
