// Writes the items whose names have been declared.
import { attributesFor, docComment, FALSE_CONDITIONS } from './attributes.js';
import { addNodes, isDataType, pickVisibility, type CrateContext } from './context.js';
import { printVisibility, type Definition } from './scope.js';
import { line, type Node } from './tree.js';
import { declareParameters, passParameters, TypeWriter } from './types.js';

type Body = Pick<Node, 'text' | 'children' | 'close'>;

/** A macro that gives back its input, so that any item can come out of an expansion. */
export const PASS_MACRO: Node = {
  ...line('macro_rules! pass { ($($item:item)*) => { $($item)* }; }'),
  name: 'pass',
};

/** The members of traits share few names, so that their anchors collide. */
const METHOD_NAMES = ['run', 'walk', 'climb'];

export function writeItem(definition: Definition, crate: CrateContext): void {
  const { random } = crate;
  const { kind, name, module } = definition;
  const visibility = printVisibility(definition.visibility, module);
  const attributes = [...attributesFor('item', module, crate), ...kindAttributes(definition, crate)];
  const node: Node = { name, attributes, visibility, ...bodyOf(definition, crate) };
  if (kind === 'macro') addNodes(module, crate, ...macroNodes(node, definition));
  else addNodes(module, crate, kind !== 'mod' && random.chance(10) ? madeByMacro(node, crate) : node);
  if (random.chance(5)) {
    const condition = `#[cfg(${random.pick(FALSE_CONDITIONS)})]`;
    addNodes(module, crate, { attributes: [condition], visibility: 'pub', text: `struct ${name};` });
  }
  // A function of the module's name is in another namespace, so an import of the name brings both.
  if (kind === 'mod' && random.chance(8))
    addNodes(module, crate, {
      attributes: attributesFor('item', module, crate),
      visibility,
      text: `fn ${name}() {}`,
    });
}

function macroNodes(node: Node, { name, visibility }: Definition): Node[] {
  if (visibility === 'pub')
    return [{ ...node, visibility: '', attributes: [...node.attributes, '#[macro_export]'] }];
  return [
    { ...node, visibility: '' },
    { ...line(`use ${name};`), visibility: node.visibility },
  ];
}

function madeByMacro(node: Node, { random, dependency }: CrateContext): Node {
  const macro = dependency && random.chance(50) ? `${dependency.root.name}::forward` : 'pass';
  return { ...line(`${macro}! {`), children: [node], close: '}' };
}

function kindAttributes({ kind }: Definition, { random }: CrateContext): string[] {
  if (kind === 'struct' || kind === 'enum')
    return random.chance(12) ? [random.pick(['#[non_exhaustive]', '#[repr(C)]'])] : [];
  return kind === 'fn' && random.chance(10) ? ['#[must_use]'] : [];
}

function bodyOf(definition: Definition, crate: CrateContext): Body {
  const { random } = crate;
  const { kind, name, module, inner } = definition;
  const head = `${kind} ${name}${declareParameters(definition.parameters, definition.hasDefault)}`;
  switch (kind) {
    case 'mod':
      return { text: `${head} {`, children: inner?.nodes, close: '}' };
    case 'struct':
      return structBody(head, definition, crate);
    case 'union':
      return { text: `${head} {`, children: fields(['u8', 'u32'], 'named', definition, crate), close: '}' };
    case 'enum':
      return { text: `${head} {`, children: variants(definition, crate), close: '}' };
    case 'trait':
      return { text: `${head} {`, children: traitMembers(definition, crate), close: '}' };
    case 'type':
      return { text: `${head} = ${aliasedType(definition, crate)};` };
    case 'fn': {
      const qualifier = random.chance(15) ? random.pick(['unsafe ', 'extern "C" ']) : '';
      return { text: `${qualifier}${head}${new TypeWriter(module, crate).signature()} { loop {} }` };
    }
    case 'const':
      return { text: `${head}: usize = ${1 + random.below(4)};` };
    case 'static':
      return { text: `static ${random.chance(30) ? 'mut ' : ''}${name}: u8 = 0;` };
    case 'macro':
      return {
        text: `macro_rules! ${name} { ${random.pick(['() => {};', '($x:expr) => { $x }; () => {};'])} }`,
      };
    case 'variant':
      throw new Error('a variant is written with its enum');
  }
}

function earlierTypes({ module, parameters, rank }: Definition, crate: CrateContext): TypeWriter {
  return new TypeWriter(module, crate, parameters, (other) => other.rank < rank);
}

/** Every type and lifetime parameter has to be used. */
function parameterUses({ parameters }: Definition): string[] {
  return parameters.flatMap((kind) => ({ lifetime: "&'a u8", type: 'T', const: '[u8; N]' })[kind]);
}

function structBody(head: string, definition: Definition, crate: CrateContext): Body {
  const writer = earlierTypes(definition, crate);
  const types = [...parameterUses(definition), ...crate.random.some(0, 2, () => writer.type())];
  if (types.length === 0) return { text: `${head};` };
  return crate.random.chance(35)
    ? { text: `${head}(`, children: fields(types, 'tuple', definition, crate), close: ');' }
    : { text: `${head} {`, children: fields(types, 'named', definition, crate), close: '}' };
}

function fields(
  types: readonly string[],
  form: 'named' | 'tuple',
  owner: Definition,
  crate: CrateContext,
): Node[] {
  const { module, kind, members } = owner;
  return types.map((type) => {
    const name = form === 'named' ? crate.names.fresh('fn') : undefined;
    if (name !== undefined && kind !== 'enum') members.push(name);
    return {
      attributes: attributesFor('member', module, crate),
      visibility: kind === 'enum' ? '' : printVisibility(pickVisibility(module, crate, 65), module),
      text: name === undefined ? `${type},` : `${name}: ${type},`,
    };
  });
}

function variants(definition: Definition, crate: CrateContext): Node[] {
  const { random } = crate;
  const writer = earlierTypes(definition, crate);
  return [...(definition.inner?.names.keys() ?? [])].map((name, index) => {
    const attributes = attributesFor('member', definition.module, crate);
    const types = [
      ...(index === 0 ? parameterUses(definition) : []),
      ...(random.chance(35) ? [writer.type()] : []),
    ];
    if (types.length === 0) return { name, attributes, text: `${name},` };
    return random.chance(50)
      ? {
          name,
          attributes,
          text: `${name}(`,
          children: fields(types, 'tuple', definition, crate),
          close: '),',
        }
      : {
          name,
          attributes,
          text: `${name} {`,
          children: fields(types, 'named', definition, crate),
          close: '},',
        };
  });
}

function traitMembers(trait: Definition, crate: CrateContext): Node[] {
  const { random } = crate;
  const nodes: Node[] = [];
  const add = (name: string, text: string, inImpl: string, list: string[]): void => {
    nodes.push({ name, attributes: attributesFor('member', trait.module, crate), text });
    trait.members.push(name);
    list.push(inImpl);
  };
  if (random.chance(30)) add('Output', 'type Output;', 'type Output = u8;', trait.required);
  if (random.chance(20)) add('LIMIT', 'const LIMIT: u8 = 1;', 'const LIMIT: u8 = 2;', trait.provided);
  for (const name of METHOD_NAMES.filter(() => random.chance(35))) {
    const head = `fn ${name}(${random.pick(['&self', '&mut self, x: u8', ''])})`;
    if (random.chance(50)) add(name, `${head};`, `${head} {}`, trait.required);
    else add(name, `${head} {}`, `${head} {}`, trait.provided);
  }
  return nodes;
}

function aliasedType(alias: Definition, crate: CrateContext): string {
  const writer = earlierTypes(alias, crate);
  const sameParameters = (other: Definition): boolean => other.parameters.join() === alias.parameters.join();
  const isGeneric = alias.parameters.length > 0;
  const route = writer.route(
    (other) => (isDataType(other) || other.aliased !== undefined) && (!isGeneric || sameParameters(other)),
  );
  if (!route || crate.random.chance(15)) return `(${[...parameterUses(alias), writer.type()].join(', ')},)`;
  alias.aliased = route.definition.aliased ?? route.definition;
  return isGeneric ? route.path + passParameters(alias.parameters) : writer.applied(route);
}

/** Inner doc comments have to come before a module's items, so they are added last. */
export function writeInnerDocs(crate: CrateContext): void {
  for (const module of crate.modules) {
    if (crate.random.chance(20)) module.nodes.unshift(...docComment('//!', module, crate).map(line));
  }
}
