// Gathers the examples in a crate's comments, private items' included, and names them as rustdoc does.
import { compareText } from '../../platform/order.js';
import { compiledCode, type CodeInfo } from '../markdown/code-info.js';
import { commentSpan, docText, exactSpan } from '../markdown/doc-text.js';
import { parseDoc } from '../markdown/parse.js';
import { listEntries, type Attribute } from '../model/attributes.js';
import type { Edition } from '../model/crate.js';
import { moduleOf, parentOf, type ItemId } from '../model/ids.js';
import type { Item } from '../model/items.js';
import { typeArguments, type Type } from '../model/types.js';
import type { World } from '../model/world.js';
import { declaration, declarations } from '../passes/lints/declarations.js';
import { prepareExample, type PreparedExample } from './prepare.js';

export interface Doctest {
  /** `src/lib.rs - shapes::Circle (line 12)`. */
  readonly name: string;
  readonly file: string;
  /** Of the opening fence. */
  readonly line: number;
  /** Of the example's first line. */
  readonly codeLine: number;
  readonly info: CodeInfo;
  readonly edition: Edition;
  readonly prepared: PreparedExample;
}

export interface CollectOptions {
  readonly showWarnings: boolean;
  /** Turns the path of a source file into the one that names show. */
  readonly showPath: (path: string) => string;
}

export function collectDoctests(world: World, options: CollectOptions): Doctest[] {
  const { local } = world;
  const { edition, crateType } = local.info();
  const injects =
    crateType !== 'bin' && !testEntries(world, local.root).some(({ name }) => name === 'no_crate_inject');
  const tests = [...declarations(world).values()].flatMap((item) => {
    const blocks =
      item.docs.length === 0 ? [] : parseDoc(docText(item)).codeBlocks.filter(({ info }) => info.isRust);
    return blocks.map(({ start, info, text, fenced }): Doctest => {
      const span = exactSpan(item, { start, end: start + 1 }) ?? commentSpan(item.docs) ?? item.span;
      const file = options.showPath((span && local.source(span.file)?.path) ?? local.name);
      const line = span?.line ?? 1;
      const prepared = prepareExample(compiledCode(text), {
        crateName: injects ? local.name : undefined,
        attributes: listEntries({ attributes: testEntries(world, item.id) }, 'attr').map(attributeText),
        showWarnings: options.showWarnings,
        harness: info.flags.has('test_harness'),
      });
      const name = [file, '-', pathOf(world, item).join('::'), `(line ${line})`].filter(Boolean).join(' ');
      return {
        name,
        file,
        line,
        codeLine: line + Number(fenced),
        info,
        edition: info.edition ?? edition,
        prepared,
      };
    });
  });
  // A comment on `use {a, b}` belongs to both imports.
  const distinct = new Map(tests.map((test) => [`${test.name}\n${test.prepared.program}`, test]));
  return [...distinct.values()].sort((a, b) => compareText(a.name, b.name));
}

/** The entries of `#[doc(test(…))]` on an item and on all that it stands in, outermost first. */
function testEntries(world: World, id: ItemId): Attribute[] {
  const outer = parentOf(id) ?? moduleOf(id);
  const item = declaration(world, id);
  const own = item ? listEntries({ attributes: listEntries(item, 'doc') }, 'test') : [];
  return outer === undefined ? own : [...testEntries(world, outer), ...own];
}

function attributeText({ name, value, list }: Attribute): string {
  if (list) return `${name}(${list.map(attributeText).join(', ')})`;
  return value === undefined ? name : `${name && `${name} = `}${JSON.stringify(value)}`;
}

function pathOf(world: World, item: Item): string[] {
  const outerId = parentOf(item.id) ?? moduleOf(item.id);
  if (outerId === undefined) return [];
  const outer = declaration(world, outerId);
  const name = item.kind === 'impl' ? typeText(item.for) : item.name;
  return [...(outer ? pathOf(world, outer) : []), ...(name ? [name] : [])];
}

/** Without spaces, so that a name can be given as a filter. */
function typeText(type: Type): string {
  switch (type.kind) {
    case 'path': {
      const args = type.args?.kind === 'angle' ? type.args.args : typeArguments(type);
      const texts = args.map((arg) =>
        arg.kind === 'lifetime' ? arg.name : arg.kind === 'const' ? arg.text : typeText(arg),
      );
      return texts.length === 0 ? type.name : `${type.name}<${texts.join(',')}>`;
    }
    case 'generic':
    case 'primitive':
      return type.name === 'never' ? '!' : type.name;
    case 'reference':
      return `&${type.lifetime ?? ''}${type.mutable ? 'mut' : ''}${typeText(type.to)}`;
    case 'pointer':
      return `*${type.mutable ? 'mut' : 'const'}${typeText(type.to)}`;
    case 'slice':
      return `[${typeText(type.element)}]`;
    case 'array':
      return `[${typeText(type.element)};${type.length}]`;
    case 'tuple':
      return `(${type.elements.map(typeText).join(',')})`;
    case 'dyn':
      return `dyn${type.traits.map(({ trait }) => trait.name).join('+')}`;
    default:
      return '_';
  }
}
